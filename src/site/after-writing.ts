// The steps of a build that look at the finished site: the search index, the check of links, and advice.
import { join } from "node:path";
import { TemplateError } from "../errors/errors.js";
import { readPlainFile } from "../project/disk.js";
import type { Tree } from "../project/sources/scan.js";
import { isHidden, isMarkdown } from "../system/paths.js";
import { causeOf } from "../system/problems.js";
import { templatesIn } from "./cache/inputs.js";
import type { Page } from "./content/page.js";
import { LinkChecker } from "./links/check.js";
import type { Plan } from "./output/plan.js";
import { loadPagefind, NO_PAGEFIND, writeSearchIndex } from "./output/search.js";
import type { Workshop } from "./publisher.js";
import { outputTypeOf } from "./render/output-types.js";
import type { Report } from "./report.js";

/** Runs the last steps, and remembers enough to spare a watcher most of them. */
export class AfterWriting {
  readonly #workshop: Workshop;
  readonly #checker: LinkChecker;
  /** The pages and their stamps, as they were when they were last indexed. */
  #indexed: string | undefined;
  #deadLinks = new Set<string>();

  constructor(workshop: Workshop) {
    this.#workshop = workshop;
    this.#checker = new LinkChecker(workshop.renderer.links, workshop.output, workshop.loader);
  }

  /** With `isDoubted`, the index is made even if no page has changed, since DEST may have lost it. */
  async index(plan: Plan, report: Report, isDoubted: boolean): Promise<void> {
    const { output, settings, warn } = this.#workshop;
    const names = this.#pagesOf(plan)
      .filter((page) => outputTypeOf(page) === "html" && page.output !== "404.html")
      .map((page) => page.output as string);
    const state = names.map((name) => name + output.stampOf(name)).join();
    if (state === this.#indexed && !isDoubted) return;
    try {
      // A package in the site's folders is the site's code, which `--no-config` forbids to run.
      const pagefind = await loadPagefind(settings.config.runsCode ? settings.src : undefined);
      if (!pagefind && settings.config.search === "auto") return warn(`the site has no search: ${NO_PAGEFIND}`);
      if (!pagefind) throw new Error(NO_PAGEFIND);
      await writeSearchIndex(pagefind, names, output);
      this.#indexed = state;
    } catch (cause) {
      report.addError(new TemplateError(`the search index cannot be made: ${causeOf(cause)}`, { cause }));
    }
  }

  /** A watcher is warned of a dead link when it appears, and not after every save. */
  checkLinks(plan: Plan, report: Report, severity: "warn" | "error"): void {
    const { ledger } = this.#workshop;
    const found = this.#checker.check({
      pages: this.#pagesOf(plan),
      hasAnchors: (name) => plan.get(name)?.kind !== "redirect" && !report.errorsByOutput.has(name),
      templatesOf: (name) => templatesIn(ledger.inputsOf(name) ?? []),
    });
    const before = this.#deadLinks;
    this.#deadLinks = new Set();
    for (const { file, line, reason } of found) {
      const message = `${file}${line ? `:${line}` : ""}: ${reason}`;
      this.#deadLinks.add(message);
      if (severity === "error") {
        report.addError(Object.assign(new TemplateError(message), { templateName: file, line, reason }));
      } else if (!before.has(message)) report.result.warnings.push(message);
    }
  }

  /** Someone who has written a post and sees no page for it needs to hear of `--content`. */
  suggestContent(tree: Tree, plan: Plan): void {
    const { ledger, settings, warn } = this.#workshop;
    const candidates = tree.files.filter((name) => isMarkdown(name) && !isHidden(name) && !plan.has(name));
    if (candidates.length === 0) return;
    const inputs = [...plan.keys()].flatMap((name) => ledger.inputsOf(name) ?? []);
    const used = new Set(templatesIn(inputs).map((name) => name.normalize()));
    const hasMatter = (name: string): boolean =>
      /^\ufeff?(?:---\w*|\+\+\+)[ \t]*\r?\n[ \t]*["\w-]+\s*[:=]/.test(readPlainFile(join(settings.src, name)) ?? "");
    const unused = candidates.find((name) => !used.has(name.normalize()) && hasMatter(name));
    if (unused) warn(`${unused} has front matter, but no page uses it; with --content, each Markdown file is a page`);
  }

  /** The pages that are up to date in DEST. */
  #pagesOf(plan: Plan): Page[] {
    const { ledger } = this.#workshop;
    return [...plan].flatMap(([name, job]) => (job.kind === "page" && ledger.inputsOf(name) ? job.page : []));
  }
}
