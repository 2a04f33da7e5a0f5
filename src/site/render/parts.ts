// The properties of a page that are worked out when a template reads them: its content, and what comes of that.

import { freeze } from "../../data/values.js";
import { TemplateError, TemplateRuntimeError } from "../../errors/errors.js";
import { tableOfContents } from "../../markdown/features/toc.js";
import { Markup } from "../../runtime/values/markup.js";
import { copyError } from "../../system/problems.js";
import { countWords, summaryOf } from "../content/excerpts.js";
import type { Page, Part } from "../content/page.js";
import { rewriteLinks } from "../links/html.js";
import { fromRoot } from "../links/urls.js";
import type { Outcome, Reading } from "./reading.js";
import type { Renderer } from "./renderer.js";

/** A block, and whether it is looked for in a page's own source or in its layout. */
export interface Block {
  readonly name: string;
  readonly of: "source" | "layout";
}

/** Renders a page's content, or one block of it, within an attempt. A block that it lacks is `undefined`. */
export type RenderPart = (page: Page, block: Block | undefined) => Promise<string | undefined>;

type Known = Outcome<string | undefined> & { derived: Map<string, unknown> };

const DERIVE: Record<Exclude<Part, "blocks">, (html: string) => unknown> = {
  content: (html) => new Markup(html),
  summary: (html) => new Markup(summaryOf(html)),
  toc: (html) => freeze(tableOfContents(html)),
  word_count: countWords,
};

/** JavaScript and the engine ask any object for these. */
const NO_BLOCK = new Set(["then", "toJSON", "toString", "valueOf", "constructor"]);

function keyOf(page: Page, block: Block | undefined): string {
  return `${page.id}\0${block ? `${block.of} ${block.name}` : ""}`;
}

/** The rendered content and blocks of one build. Each is rendered once, however many pages read it. */
export class Parts {
  readonly #renderer: Renderer;
  readonly #render: RenderPart;
  readonly #known = new Map<string, Known>();
  /** The parts that are being worked out, outermost first, with their names for an error. */
  readonly #open = new Map<string, string>();
  /** The attempts that look for a block in a layout. */
  readonly #inLayouts = new WeakSet<Reading>();

  constructor(renderer: Renderer, render: RenderPart) {
    this.#renderer = renderer;
    this.#render = render;
  }

  clear(): void {
    this.#known.clear();
  }

  /** Whether a page's content has been rendered. */
  has(page: Page): boolean {
    return this.#known.has(keyOf(page, undefined));
  }

  /** Frees a page's content. It is rendered again if it is read. */
  drop(page: Page): void {
    this.#known.delete(keyOf(page, undefined));
  }

  /** Renders a part, unless that has been done. It must not be called within an attempt. */
  async workOut(page: Page, block?: Block): Promise<Outcome<string | undefined>> {
    const key = keyOf(page, block);
    let known = this.#known.get(key);
    if (known) return known;
    this.#open.set(key, `${block === undefined ? "the content" : `the block "${block.name}"`} of ${page.source}`);
    const outcome = await this.#renderer.attempt(page, () => {
      if (block?.of === "layout") this.#inLayouts.add(this.#renderer.reading);
      return this.#render(page, block);
    });
    known = { ...outcome, derived: new Map() };
    this.#open.delete(key);
    this.#known.set(key, known);
    return known;
  }

  /** The value of a property, for the attempt in progress. */
  read(page: Page, name: Part): unknown {
    if (name !== "blocks") return this.#derived(page, undefined, name);
    const get = (_: object, block: string | symbol): unknown =>
      typeof block === "symbol" || NO_BLOCK.has(block) ? Reflect.get({}, block) : this.#block(page, block);
    return new Proxy({}, { get });
  }

  /** A block of the page's own source, or else of its layout. */
  #block(page: Page, name: string): unknown {
    const own = this.#derived(page, { name, of: "source" }, "content");
    // A layout runs while it is searched for a block, and may itself ask whether the page has that block.
    const { reading } = this.#renderer;
    if (own !== undefined || (reading.page === page && this.#inLayouts.has(reading))) return own;
    return this.#derived(page, { name, of: "layout" }, "content");
  }

  #derived(page: Page, block: Block | undefined, name: keyof typeof DERIVE): unknown {
    const known = this.#use(page, block);
    if (!known) return DERIVE[name]("");
    if ("error" in known) throw known.error instanceof TemplateError ? copyError(known.error) : known.error;
    if (known.value === undefined) return undefined;
    // Shown on another page, `photo.jpg` and `#notes` must still lead to this one's.
    const url = this.#renderer.reading.page === page ? undefined : page.url;
    const slot = `${name} ${url !== undefined}`;
    if (!known.derived.has(slot)) {
      const value = DERIVE[name](known.value);
      const isMoved = url !== undefined && value instanceof Markup;
      known.derived.set(slot, isMoved ? new Markup(rewriteLinks(String(value), (link) => fromRoot(link, url))) : value);
    }
    return known.derived.get(slot);
  }

  /** A part, whose inputs become those of the reader. One that is not there yet is asked for. */
  #use(page: Page, block: Block | undefined): Known | undefined {
    const key = keyOf(page, block);
    const { inputs, wanted } = this.#renderer.reading;
    if (this.#open.has(key)) throw this.#cycleThrough(key);
    const known = this.#known.get(key);
    if (!known) wanted.set(key, () => this.workOut(page, block));
    for (const input of known?.inputs ?? []) inputs.add(input);
    return known;
  }

  #cycleThrough(key: string): TemplateError {
    const names = [...this.#open.values()].slice([...this.#open.keys()].indexOf(key));
    return new TemplateRuntimeError(`Pages read each other in a cycle: ${[...names, names[0]].join(" -> ")}`, {
      hint: "A page's content, summary, toc and word_count all need its text. Read its own in a layout, and leave it out of a list that it shows.",
    });
  }
}
