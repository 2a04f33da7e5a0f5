// Brings DEST up to date with SRC: all of it the first time, and then what a change affects.
// A build goes from the files of SRC (`Tree`) to pages (`Site`), to the files of DEST (`Plan`), and writes those.

import { join } from "node:path";
import { TemplateError } from "../errors/errors.js";
import { renderedName } from "../project/config/dialect.js";
import type { Settings } from "../project/config/settings.js";
import { cacheFolder, holdsAnything } from "../project/disk.js";
import { hasUserCode } from "../project/environment.js";
import { type Edits, keepsTree, touchedNames } from "../project/sources/edits.js";
import { SiteLoader, SnapshotLoader } from "../project/sources/loader.js";
import { scan, type Tree } from "../project/sources/scan.js";
import { SiteData } from "../project/sources/site-data.js";
import { isUnderAny, shown } from "../system/paths.js";
import { asTemplateError, causeOf } from "../system/problems.js";
import { AfterWriting } from "./after-writing.js";
import { codeVersion } from "./cache/checksummed.js";
import { Ledger } from "./cache/ledger.js";
import { checkPureNames, configDigest, runsCodeUnnamed } from "./cache/purity.js";
import { usualOutput } from "./content/addresses.js";
import type { Site } from "./content/page.js";
import { modelPlainSite } from "./content/plain-site.js";
import { Output } from "./output/output.js";
import { type Plan, planOutputs, warnOfCaseClashes } from "./output/plan.js";
import { SEARCH_FOLDER } from "./output/search.js";
import { type Progress, Publisher, type Workshop } from "./publisher.js";
import { PageRenderer } from "./render/page-renderer.js";
import { Renderer } from "./render/renderer.js";
import { Report } from "./report.js";
import type { BuildResult } from "./result.js";

export type { Progress };

/** The state of one site between builds. */
export class Builder {
  /** The files of SRC at the last build. */
  tree: Tree | undefined;
  /** The files of DEST at the last build. */
  plan: Plan = new Map();
  /** The templates that the last build found changed. */
  changedTemplates: ReadonlySet<string> = new Set();
  readonly #workshop: Workshop;
  readonly #siteData: SiteData;
  readonly #afterWriting: AfterWriting;
  readonly #warned = new Set<string>();
  /** Where the ledger is kept between processes, unless no page could be trusted to it. */
  readonly #ledgerFile: [path: string, key: string] | undefined;
  #report = new Report();
  #data: Record<string, unknown> = {};
  /** An error that holds up every page. */
  #blocker: TemplateError | undefined;
  /** Whether DEST has to be compared with the ledger. It outlasts a build that broken data holds up. */
  #doubtsDest = true;
  /** The outputs that each source had when it last worked, where a server is to show its error. */
  #lastOutputs = new Map<string, string[]>();

  constructor(settings: Settings) {
    const { config } = settings;
    const folder = cacheFolder(settings);
    const warn = this.#warn;
    checkPureNames(config);
    const loader = new SnapshotLoader(new SiteLoader(settings, warn));
    const renderer = new Renderer(settings, loader, folder);
    const pages = new PageRenderer(config, loader, renderer);
    const [output, ledger] = [new Output(settings, folder, warn), new Ledger()];
    this.#workshop = { settings, loader, renderer, pages, output, ledger, warn };
    this.#siteData = new SiteData(settings);
    this.#afterWriting = new AfterWriting(this.#workshop);
    if (config.cache === false || runsCodeUnnamed(config)) return;
    this.#ledgerFile = [join(folder, "pages.cache"), codeVersion() + configDigest(config)];
    ledger.load(...this.#ledgerFile);
  }

  /** Why the output of this name is out of date, if it is. */
  errorOf(name: string): TemplateError | undefined {
    return this.#report.errorsByOutput.get(name);
  }

  /** The paths that the last build reached through a symlink. */
  linkedPaths(): string[] {
    return [...(this.tree?.symlinks ?? []), ...this.#workshop.loader.linkedPaths()];
  }

  /** Builds what the edits affect, and what failed before. Without edits, looks at everything. */
  async build(seen?: Edits, onProgress?: Progress): Promise<BuildResult> {
    const { settings, renderer, output } = this.#workshop;
    // DEST can be emptied under a watcher, as by a script that cleans up.
    const edits = seen && this.tree && holdsAnything(settings.dest) ? seen : undefined;
    const [isFirst, lastPlan, failed] = [!this.tree, this.plan, this.#report.failedSources()];
    const report = new Report();
    this.#report = report;
    this.#doubtsDest ||= !edits;

    const { tree, touched } = await this.#readSources(edits, failed);
    const site = await this.#model(tree);
    this.plan = planOutputs(site);
    if (settings.config.content) warnOfCaseClashes(this.plan, this.#warn);
    renderer.links.update(site, this.plan.keys());
    this.#reportUnusable(tree, site, lastPlan);

    const publisher = new Publisher(this.#workshop, site, this.plan, report);
    publisher.removeOrphans(this.#sparedOutputs(tree, site));
    publisher.copy((name, source) => {
      const last = lastPlan.get(name);
      return isUnderAny(source, touched) || last?.kind !== "copy" || last.source !== source;
    });
    let spared = 0;
    if (!this.#blocker) {
      // Saving a page as it is brings back an output that someone has deleted.
      spared = await publisher.render((source) => this.#doubtsDest || edits?.names.has(source) === true, onProgress);
      await this.#afterPages(tree, site, isFirst);
      this.#doubtsDest = false;
    }
    this.#save(() => {
      output.save();
      // Only a first build knows all that is in use, and a watcher has it all in memory.
      if (isFirst) renderer.conversions.save(spared);
      if (isFirst && this.#ledgerFile && !this.#blocker) this.#workshop.ledger.save(...this.#ledgerFile);
    });
    return this.#conclude();
  }

  readonly #warn = (message: string): void => {
    if (!this.#warned.has(message)) this.#report.result.warnings.push(message);
    this.#warned.add(message);
  };

  /** Reads again what the edits have touched. */
  async #readSources(edits: Edits | undefined, failed: string[]): Promise<{ tree: Tree; touched: Set<string> }> {
    const { settings, loader, renderer, output } = this.#workshop;
    const previous = this.tree;
    const tree = previous && edits && keepsTree(previous, edits, settings.src) ? previous : scan(settings, this.#warn);
    this.tree = tree;
    if (tree !== previous) loader.setTree(tree);
    const touched = touchedNames(edits, previous, tree, failed);
    this.changedTemplates = loader.refresh(touched, settings.src);
    renderer.forget(this.changedTemplates);
    renderer.isAsync = hasUserCode(settings.config) || tree.dataScripts.length > 0;
    const touchesData =
      edits?.touchesData || [...tree.data, ...tree.dataScripts].some((name) => isUnderAny(name, touched));
    if (tree === previous && !touchesData && !this.#blocker) return { tree, touched };
    try {
      this.#data = await this.#siteData.read(tree, touched, this.#warn);
      output.create();
      this.#blocker = undefined;
    } catch (error) {
      this.#blocker = asTemplateError(error, "_data");
    }
    return { tree, touched };
  }

  async #model(tree: Tree): Promise<Site> {
    const { settings, loader, pages, warn } = this.#workshop;
    const preview = (site: Site | undefined): void => pages.use(this.#data, site);
    let site: Site;
    if (settings.config.content) {
      const { modelContentSite } = await import("./content/content-site.js");
      preview(undefined);
      // Without its data, a site would be warned of much that is not wrong.
      const tools = { settings, loader, evaluator: pages.snippets, read: pages.read, preview };
      site = await modelContentSite(tree, { ...tools, warn: this.#blocker ? () => {} : warn });
    } else site = modelPlainSite(settings.config, tree, loader, warn);
    preview(site);
    return site;
  }

  /** Reports the sources that cannot be rendered at all. */
  #reportUnusable(tree: Tree, site: Site, lastPlan: Plan): void {
    const report = this.#report;
    const { content, dialect } = this.#workshop.settings.config;
    const known = this.#lastOutputs;
    this.#lastOutputs = new Map();
    for (const [source, error] of [...tree.problems, ...site.problems]) {
      const last = known.get(source) ?? [...lastPlan].flatMap(([name, job]) => (job.source === source ? name : []));
      const outputs =
        last.length > 0 ? last : [content ? usualOutput(source, false, dialect) : renderedName(source, dialect)];
      this.#lastOutputs.set(source, outputs);
      report.fail(source, (content && site.problems.has(source) && this.#blocker) || error, outputs);
    }
    if (!this.#blocker) return;
    report.addError(this.#blocker);
    for (const [name, job] of this.plan) if (job.kind === "page") report.fail(job.source, this.#blocker, [name]);
  }

  /** The outputs that are not in the plan, but may be those of a source that is broken for now. */
  #sparedOutputs(tree: Tree, site: Site): (name: string) => boolean {
    const { content, search } = this.#workshop.settings.config;
    // What a broken page of a content site would give cannot be known: it may have a permalink, or a tag of its own.
    if (content && (this.#blocker || tree.problems.size > 0 || site.problems.size > 0)) return () => true;
    return (name) =>
      site.problems.has(name) || isUnderAny(name, tree.problems) || (Boolean(search) && name.startsWith(SEARCH_FOLDER));
  }

  async #afterPages(tree: Tree, site: Site, isFirst: boolean): Promise<void> {
    const { content, search, checkLinks = content ? "warn" : false } = this.#workshop.settings.config;
    const [after, report] = [this.#afterWriting, this.#report];
    if (site.problems.size > 0) return;
    if (search) await after.index(this.plan, report, this.#doubtsDest);
    if (checkLinks) after.checkLinks(this.plan, report, checkLinks);
    if (isFirst && !content && report.failedSources().length === 0) after.suggestContent(tree, this.plan);
  }

  #save(write: () => void): void {
    try {
      write();
    } catch (error) {
      const folder = shown(this.#workshop.settings.cacheDir);
      this.#warn(
        `${folder} cannot be written: ${causeOf(error)}; old outputs will stay until --cache-dir names another`,
      );
    }
  }

  async #conclude(): Promise<BuildResult> {
    const report = this.#report;
    const { afterBuild } = this.#workshop.settings.config;
    try {
      await afterBuild?.(report.finish());
    } catch (cause) {
      report.addError(new TemplateError(`the config's afterBuild failed: ${causeOf(cause)}`, { cause }));
    }
    return report.finish();
  }
}
