// What each page was made from, so that the next process need not render it again if none of that has changed.
import { join } from "node:path";
import type { Settings } from "../config/settings.js";
import { fingerprint } from "../data/values.js";
import { digest } from "../output/disk.js";
import type { Output } from "../output/output.js";
import type { Renderer } from "../render/renderer.js";
import type { SnapshotLoader } from "../sources/loader.js";
import { codeVersion, readSealed, writeSealed } from "./checksummed.js";
import { runsCodeUnnamed, userNames, volatilityTest } from "./volatile.js";

interface Saved {
  /** The digest of each variable. */
  variables: [name: string, digest: string][];
  /** The digest of each template, `""` for one that was looked for and missing. */
  templates: [name: string, digest: string][];
  /** The stamp of each page's output, and the places in `templates` of all that it asked for. */
  pages: [name: string, stamp: string, asked: number[]][];
}

/** The parts of a build that the cache reads and restores. */
interface Parts {
  readonly loader: SnapshotLoader;
  readonly renderer: Renderer;
  readonly output: Output;
}

/** The record of one whole build. It holds no pages: DEST does, and each is checked against its digest. */
export class PageCache {
  readonly #path: string;
  readonly #key: string;
  readonly #parts: Parts;
  readonly #variables = new Map<string, string>();
  /** The user's functions, and the variables whose content cannot be seen into. */
  readonly #opaque: string[];
  readonly #restored = new Set<string>();
  #isCurrent = false;

  /** The cache of a site, unless it is off or no page could be trusted to it. */
  static open(settings: Settings, folder: string, parts: Parts, variables: object): PageCache | undefined {
    const { config } = settings;
    return config.cache === false || runsCodeUnnamed(config)
      ? undefined
      : new PageCache(settings, folder, parts, variables);
  }

  private constructor({ config }: Settings, folder: string, parts: Parts, variables: object) {
    this.#path = join(folder, "pages.cache");
    this.#parts = parts;
    this.#opaque = userNames(config);
    for (const [name, value] of Object.entries(variables)) {
      const text = fingerprint(value);
      if (text === undefined) this.#opaque.push(name);
      else this.#variables.set(name, digest(text));
    }
    const { autoescape, strict, environment } = config;
    this.#key = JSON.stringify([codeVersion(), autoescape, strict, environment, this.#opaque]);
  }

  /** Gives those of the pages that are up to date in DEST, and tells the renderer what they depend on. */
  restore(pages: ReadonlySet<string>): ReadonlySet<string> {
    const body = readSealed(this.#path, this.#key);
    if (!body) return this.#restored;
    const { renderer, output } = this.#parts;
    const saved: Saved = JSON.parse(body.toString());
    const before = new Map(saved.variables);
    const variables = [...new Set([...before.keys(), ...this.#variables.keys()])];
    const changed = variables.filter((name) => before.get(name) !== this.#variables.get(name));
    const mentions = renderer.mentionsOf(changed);
    const known: boolean[] = [];
    const isSame = (index: number): boolean => {
      const [name, was] = saved.templates[index];
      known[index] ??= this.#digestOf(name) === was && !mentions(name);
      return known[index];
    };
    for (const [name, stamp, asked] of saved.pages) {
      // In the order asked, so that nothing is read that a render would not reach.
      if (!pages.has(name) || !asked.every(isSame) || !output.keep(name, stamp)) continue;
      renderer.asked.set(
        name,
        asked.map((index) => saved.templates[index][0]),
      );
      this.#restored.add(name);
    }
    this.#isCurrent = changed.length === 0 && this.#restored.size === saved.pages.length;
    return this.#restored;
  }

  /** Records the pages that were built, except those that could come out otherwise from the same files. */
  save(built: readonly string[]): void {
    if (this.#isCurrent && built.length === this.#restored.size) return;
    const { loader, renderer, output } = this.#parts;
    const isVolatile = volatilityTest(renderer.env, this.#opaque);
    const saved: Saved = { variables: [...this.#variables], templates: [], pages: [] };
    const places = new Map<string, number>();
    const placeOf = (name: string): number => {
      const known = places.get(name);
      if (known !== undefined) return known;
      const now = this.#digestOf(name);
      const isSound = now !== undefined && !isVolatile(loader.bodyOf(name));
      const place = isSound ? saved.templates.push([name, now]) - 1 : -1;
      places.set(name, place);
      return place;
    };
    for (const name of built) {
      const asked = [...new Set(renderer.asked.get(name))].map(placeOf);
      if (!asked.includes(-1)) saved.pages.push([name, output.stampOf(name), asked]);
    }
    writeSealed(this.#path, this.#key, Buffer.from(JSON.stringify(saved)));
  }

  #digestOf(name: string): string | undefined {
    try {
      const found = this.#parts.loader.load(name);
      return found ? digest(found.source) : "";
    } catch {
      return undefined;
    }
  }
}
