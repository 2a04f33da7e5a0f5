// Carries a plan out: renders the pages and copies the files that are not up to date, and removes what is left over.
import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import type { TemplateError } from "../../errors/errors.js";
import type { Awaitable, Content, PublishedPage } from "../../project/config/plugin.js";
import type { Settings } from "../../project/config/settings.js";
import type { Tree } from "../../project/sources/scan.js";
import { detached } from "../../support/detached.js";
import { isHtml } from "../../system/paths.js";
import type { Documents, RenderTools } from "../content/documents.js";
import { asPlugin } from "../content/hooks.js";
import { type References, referencesOf } from "../html/links.js";
import { type BaseUrl, leadsElsewhere, parseBaseUrl } from "../html/urls.js";
import type { Page, SiteModel, StaticFile } from "../model/page.js";
import { PageRenderer } from "../render/page-renderer.js";
import { pruneMade, publishMade, sideBySide } from "./made-files.js";
import type { Output } from "./output.js";
import type { Plan } from "./plan.js";
import { mayRefer, outputsNamedBy, referencesIn } from "./references.js";
import type { Report } from "./report.js";

/** How long work may keep a server's requests, and the lock's heartbeat, waiting. */
const MILLISECONDS_BETWEEN_TURNS = 50;

/** Told how many of the things of a stage are done. */
export type Progress = (done: number, total: number, things: string) => void;

/** What one build works with. */
export interface Work extends RenderTools {
  readonly settings: Settings;
  readonly documents: Documents;
  readonly tree: Tree;
  readonly model: SiteModel;
  readonly plan: Plan;
  readonly output: Output;
  readonly report: Report;
  readonly onProgress: Progress | undefined;
}

const pageKey = ({ id, output }: Page): string => `the page ${id} at ${output}`;

export class Publisher {
  /** Whether files can still be emitted. */
  isOpen = true;
  readonly #work: Work;
  readonly #base: BaseUrl;
  /** The files that plugins have promised, each with the source of the page that asked first. */
  readonly #promised = new Map<string, [make: () => Awaitable<Content>, source: string | undefined]>();
  /** The pages that keep their last good state. */
  readonly #frozen = new Set<string>();
  /** Whether what is published can depend on links. */
  readonly #hasUndecided: boolean;
  #lastTurn = performance.now();

  constructor(work: Work) {
    this.#work = work;
    this.#base = parseBaseUrl(work.config.baseUrl);
    this.#hasUndecided = work.config.content === true || work.config.plugins?.some(({ claim }) => claim) === true;
  }

  /** Renders the documents of all text pages first, so that no layout or plugin has to wait for one. */
  async renderDocuments(): Promise<void> {
    const { config, model, documents } = this.#work;
    const texts = config.content ? model.pages.filter((page) => !isHtml(page.source) && !page.variables) : [];
    const due = documents.startAhead(texts.filter((page) => !documents.isDone(page)));
    await this.#each(due, "texts", async (page) => {
      try {
        await documents.of(page);
      } catch {
        // The error is reported by the page, and by each that reads it.
      }
    });
  }

  async writePages(): Promise<void> {
    const { plan, ledger, report, documents } = this.#work;
    const renderer = new PageRenderer(this.#work, documents);
    const due = [...plan.pages].filter(([, page]) => !ledger.isDone(pageKey(page)));
    due.sort(([, a], [, b]) => documents.threads.turnOf(a.id) - documents.threads.turnOf(b.id));
    await this.#each(due, "pages", async ([name, page]) => {
      try {
        await ledger.run(pageKey(page), () => this.#writePage(name, page, renderer));
      } catch (error) {
        report.fail(page.source, error, [name]);
      }
    });
  }

  /** Has the plugins emit what they make of the whole site. */
  async generate(): Promise<void> {
    const { config, ledger, engine, site, report } = this.#work;
    for (const [place, plugin] of this.#mayLackPages() ? [] : (config.plugins ?? []).entries()) {
      if (!plugin.generate) continue;
      const generate = async (): Promise<void> =>
        void (await asPlugin(plugin, undefined, () => plugin.generate?.(site)));
      try {
        await ledger.run(`the files of plugin ${place}`, () => engine.forPage(undefined, generate));
      } catch (error) {
        report.addError(error as TemplateError);
      }
    }
  }

  /** Publishes the files that are wanted anyway, those that something links to, and then those that these load. */
  async writeFiles(): Promise<void> {
    const { plan, ledger, report, output, settings } = this.#work;
    const consumed = ledger.effects("consumed");
    const left = new Set(plan.files.values());
    for (let isMore = true; isMore; ) {
      const linked = ledger.effects("links");
      const isWanted = ({ source, output: name, needsLink, isAskedFor }: StaticFile): boolean =>
        linked.has(name) || (!needsLink && (isAskedFor || !consumed.has(source)));
      const wanted = [...left].filter(isWanted);
      for (const file of wanted) left.delete(file);
      await this.#each(wanted, "files", (file) => this.#writeFile(file), true);
      isMore = wanted.length > 0 && left.size > 0;
    }
    const used = new Set([
      ...consumed,
      ...[...plan.files.values()].flatMap((file) => (left.has(file) ? [] : file.source)),
    ]);
    const unused = [...left].filter(({ source }) => !used.has(source) && !this.#work.tree.fromTheme.has(source));
    report.result.leftOut = [
      ...new Set([...this.#work.tree.privateFiles, ...unused.map(({ source }) => source)]),
    ].sort();

    const make = async ([name, [content, source]]: [
      string,
      [() => Awaitable<Content>, string | undefined],
    ]): Promise<void> => {
      await publishMade(name, content, output, settings).catch((error) => report.fail(source ?? name, error, [name]));
    };
    await this.#each([...this.#promised], "files", make, true);
    if (this.#promised.size > 0) pruneMade(settings, output.fates.keys());
  }

  /** Removes the outputs whose source is gone. While something is broken, what its last good page needs stays. */
  removeOrphans(isDataBroken: boolean): void {
    const { plan, model, tree, report, output, config } = this.#work;
    const isBroken = report.hasErrors;
    // What a broken page of a content site would give cannot be known: it may have a permalink, or a tag of its own.
    const isUncertain = config.content === true && (isDataBroken || model.problems.size + tree.problems.size > 0);
    const isUnreadable = (name: string): boolean =>
      [...tree.problems.keys()].some((each) => `${name}/`.startsWith(each && `${each}/`));
    const isSpared = (name: string, isCopy: boolean): boolean =>
      isUncertain ||
      this.#frozen.has(name) ||
      (isBroken &&
        (report.errorsByOutput.has(name) || isUnreadable(name) || (isCopy ? plan.files.has(name) : !isHtml(name))));
    for (const error of output.finish(isSpared)) report.addError(error);
  }

  /** Publishes a file for the work in progress. */
  emit(name: string, content: Content | (() => Awaitable<Content>)): void {
    const { ledger, output, engine } = this.#work;
    ledger.effect("outputs", name);
    if (typeof content === "function") {
      if (!this.#promised.has(name)) this.#promised.set(name, [content, engine.page?.source]);
      return;
    }
    output.write(name, content, isHtml(name) ? "written" : "copied");
    if (mayRefer(name)) this.#noteLinks(referencesIn(name, Buffer.from(content).toString()), name);
  }

  /** A page as it is in DEST, as an input of the work in progress. */
  published(page: Page): PublishedPage | undefined {
    const { ledger, output } = this.#work;
    const [{ output: name = "" }, base] = [page, this.#base];
    const stored = ledger.valueOf(pageKey(page));
    if (!stored || !output.fates.has(name)) return undefined;
    const references = (): Pick<References, "links" | "ids"> =>
      stored.get() === undefined ? referencesOf(output.read(name)) : JSON.parse(stored.get() as string);
    return {
      output: name,
      get html() {
        return output.read(name);
      },
      get links() {
        return references().links.filter((url) => !leadsElsewhere(url, base));
      },
      get ids() {
        return references().ids;
      },
      get templates() {
        return [...new Set(ledger.subjectsOf("template", pageKey(page)))];
      },
    };
  }

  /** Whether a broken page may be missing from the lists, in a DEST that nothing is about to mend. */
  #mayLackPages(): boolean {
    return this.#work.model.problems.size > 0 && this.#work.settings.mode === "build";
  }

  async #writePage(name: string, page: Page, renderer: PageRenderer): Promise<string | undefined> {
    const { ledger, output } = this.#work;
    const { text, references } = await renderer.render(page);
    if (this.#mayLackPages() && output.stateOf(name) !== undefined && this.#listsPages(page)) {
      this.#frozen.add(name);
      ledger.spoil();
      return undefined;
    }
    ledger.effect("outputs", name);
    output.write(name, text, "written");
    const named = references ?? (mayRefer(name) && this.#hasUndecided ? referencesIn(name, text) : undefined);
    if (named) this.#noteLinks(named, name);
    // As JSON, since a slice of the text would keep the whole page in memory.
    return references && JSON.stringify({ links: [...new Set(references.links)], ids: references.ids });
  }

  #listsPages(page: Page): boolean {
    const { ledger, model } = this.#work;
    const lists = Object.keys(model.listsOf(page.language)).map((name) => `${page.language} ${name}`);
    return page.variables !== undefined || ledger.subjectsOf("variable").some((subject) => lists.includes(subject));
  }

  #noteLinks(references: Pick<References, "links" | "mentions">, name: string): void {
    for (const named of outputsNamedBy(references, name, this.#base))
      this.#work.ledger.effect("links", detached(named));
  }

  async #writeFile({ source, output: name, convert }: StaticFile): Promise<void> {
    const { ledger, output, engine, tree, site, report } = this.#work;
    const path = tree.paths.get(source) as string;
    const publish = async (): Promise<void> => {
      ledger.note("file-state", path);
      const content =
        convert &&
        (await engine.forPage(undefined, () =>
          asPlugin({ name: "its conversion" }, source, () => convert(site, source)),
        ));
      if (content !== undefined) return this.emit(name, content);
      ledger.effect("outputs", name);
      output.copy(name, path, source);
      if (this.#hasUndecided && mayRefer(name)) this.#noteLinks(referencesIn(name, readFileSync(path, "utf8")), name);
    };
    try {
      const key = `the file ${path} at ${name}`;
      if (!ledger.isDone(key)) await ledger.run(key, publish);
    } catch (error) {
      report.fail(source, error, [name]);
    }
  }

  async #each<Item>(
    items: readonly Item[],
    things: string,
    work: (item: Item) => Promise<void>,
    isSideBySide = false,
  ): Promise<void> {
    let done = 0;
    const step = async (item: Item): Promise<void> => {
      await work(item);
      this.#work.onProgress?.(++done, items.length, things);
      if (performance.now() - this.#lastTurn < MILLISECONDS_BETWEEN_TURNS) return;
      await setImmediate();
      this.#lastTurn = performance.now();
    };
    if (isSideBySide) await sideBySide(items, step);
    else for (const item of items) await step(item);
  }
}
