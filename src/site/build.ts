// Brings DEST up to date with SRC. Each stage gives plain data to the next, and the ledger spares whatever work has
// read nothing that changed.
//
//   scan -> data -> model -> plan -> documents -> pages -> plugins' files -> other files -> removal -> done

import { join } from "node:path";
import type { TemplateError } from "../errors/errors.js";
import type { BuildResult } from "../project/config/result.js";
import type { Settings } from "../project/config/settings.js";
import { SiteLoader } from "../project/sources/loader.js";
import { scan, type Tree } from "../project/sources/scan.js";
import { SiteData } from "../project/sources/site-data.js";
import { SnapshotLoader } from "../project/sources/snapshot.js";
import { shown } from "../system/paths.js";
import { asTemplateError, causeOf } from "../system/problems.js";
import { Documents, type RenderTools } from "./content/documents.js";
import { asPlugin } from "./content/hooks.js";
import { Links } from "./content/links.js";
import { SiteEngine } from "./engine/engine.js";
import { Ledger } from "./ledger/ledger.js";
import { ledgerKey } from "./ledger/purity.js";
import { loadBooks, saveBooks } from "./ledger/records.js";
import { modelContentSite } from "./model/content.js";
import { pagesWith, type SiteModel } from "./model/page.js";
import { modelPlainSite } from "./model/plain.js";
import { PageProperties } from "./render/properties.js";
import { type BuildState, SiteView } from "./site-view.js";
import { advise } from "./write/advice.js";
import { Output } from "./write/output.js";
import { type Plan, planOutputs } from "./write/plan.js";
import { type Progress, Publisher } from "./write/publisher.js";
import { Report } from "./write/report.js";
import { reportUnbuilt } from "./write/unbuilt.js";

/** How one build is run. */
export interface Run {
  readonly onProgress?: Progress | undefined;
  /** A watcher's word that nothing but the sources of pages has changed since the last build. */
  readonly onlyPagesChanged?: boolean;
}

/** The state of one site between builds. Its public fields tell of the last one, or of the one in progress. */
export class Builder implements BuildState {
  tree: Tree | undefined;
  model: SiteModel | undefined;
  plan: Plan | undefined;
  publisher: Publisher | undefined;
  report = new Report();
  /** The templates that were found changed. */
  changedTemplates: ReadonlySet<string> = new Set();
  readonly loader: SnapshotLoader;
  readonly engine: SiteEngine;
  readonly links: Links;
  readonly documents: Documents;
  readonly #settings: Settings;
  readonly #tools: RenderTools;
  readonly #siteData: SiteData;
  readonly #properties: PageProperties;
  /** Where the ledger is saved for the next process, and under which key. */
  #ledgerFile: [path: string, key: string] | undefined;
  #output: Output | undefined;

  constructor(settings: Settings, files: SiteLoader = new SiteLoader(settings)) {
    const { config, cacheFolder } = settings;
    this.#settings = settings;
    if (config.cache !== false) this.#ledgerFile = [join(cacheFolder, "ledger"), ledgerKey(settings)];
    const outputs = {
      stateOf: (name: string) => this.#output?.stateOf(name),
      keep: (name: string) => this.#output?.keep(name),
    };
    const ledger = new Ledger(
      outputs,
      (message) => this.report.warn(message),
      this.#ledgerFile && loadBooks(...this.#ledgerFile),
    );
    const site = new SiteView(settings, ledger, this);
    this.loader = new SnapshotLoader(files);
    this.engine = new SiteEngine(settings, this.loader, ledger, site);
    this.links = new Links(settings, ledger, (id) => this.engine.variables.pageById(id));
    this.#tools = { config, loader: this.loader, ledger, engine: this.engine, links: this.links, site };
    this.documents = new Documents(this.#tools);
    this.#properties = new PageProperties(this.#tools, this.documents);
    this.#siteData = new SiteData(settings);
  }

  /** Builds whatever has changed, and what failed before. */
  async build({ onProgress, onlyPagesChanged = false }: Run = {}): Promise<BuildResult> {
    const [settings, { ledger, config }, lastPlan] = [this.#settings, this.#tools, this.plan];
    const report = new Report(this.report);
    [this.report, this.publisher] = [report, undefined];
    try {
      // The sources are read under the lock, so that of two builds the later one has the later state.
      this.#output = await Output.open(settings, ledger.warn);
    } catch (error) {
      report.addError(error as TemplateError);
      return this.#conclude();
    }
    const output = this.#output;
    try {
      const tree = scan(settings, ledger.warn);
      if (ledger.isEmpty) this.documents.threads.start(tree.pages.size);
      this.changedTemplates = this.loader.refresh(tree);
      const data = await this.#siteData.read(tree, ledger.warn).catch((error) => asTemplateError(error, "_data"));
      const brokenData = data instanceof Error ? data : undefined;
      const model = await this.readModel(tree, data instanceof Error ? {} : data, onlyPagesChanged);
      const plan = planOutputs(model, config.content === true);
      const work = {
        ...this.#tools,
        settings,
        documents: this.documents,
        tree,
        model,
        plan,
        output,
        report,
        onProgress,
      };
      const publisher = new Publisher(work);
      [this.plan, this.publisher] = [plan, publisher];
      reportUnbuilt(work, lastPlan, brokenData);
      if (!brokenData) {
        await publisher.renderDocuments();
        await publisher.writePages();
        await publisher.generate();
      }
      await publisher.writeFiles();
      publisher.removeOrphans(brokenData !== undefined);
      advise(work);
    } finally {
      this.documents.threads.stop();
      this.#close(output);
    }
    return this.#conclude();
  }

  /** Works out the pages of a site, with none of them rendered. */
  async readModel(tree: Tree, data: Record<string, unknown>, onlyPagesChanged = false): Promise<SiteModel> {
    const [settings, { ledger, config, loader, engine }] = [this.#settings, this.#tools];
    const preview = (model: SiteModel | undefined): void => {
      [this.tree, this.model] = [tree, model];
      engine.variables.use(tree, data, model);
      this.links.use(model);
    };
    ledger.begin();
    engine.begin(this.changedTemplates, onlyPagesChanged);
    preview(undefined);
    const makePage = pagesWith(this.#properties.names, this.#properties.read);
    const tools = { settings, loader, evaluator: engine, makePage, warn: ledger.warn, preview };
    const model = config.content
      ? await modelContentSite(tree, tools)
      : modelPlainSite(config, tree, loader, ledger.warn);
    preview(model);
    ledger.reconsider();
    return model;
  }

  /** Whether the last build left an output of this name in DEST. */
  hasWritten(name: string): boolean {
    return this.#output?.fates.has(name) === true;
  }

  /** What the last build reached through a symlink, and the files that it read besides templates and data. */
  dependencies(): { linked: string[]; read: string[] } {
    const { ledger } = this.#tools;
    const catalogs = ledger.allSubjectsOf("catalog").flatMap((locale) => this.engine.catalogs.filesOf(locale));
    const read = [
      ...ledger.allSubjectsOf("file"),
      ...ledger.allSubjectsOf("file-state"),
      ...catalogs,
      ...this.#siteData.imports(),
    ];
    return { linked: [...(this.tree?.linked ?? []), ...this.loader.linkedPaths()], read };
  }

  #close(output: Output): void {
    const { result } = this.report;
    if (this.publisher) this.publisher.isOpen = false;
    for (const [name, fate] of output.fates) result[fate].push(name);
    result.removed = output.removed;
    result.heldBack = [...new Set(this.model?.heldBack)];
    try {
      output.close();
    } catch (error) {
      this.report.addError(error as TemplateError);
    }
  }

  async #conclude(): Promise<BuildResult> {
    const { config, ledger, engine, site } = this.#tools;
    const { report } = this;
    for (const plugin of config.plugins ?? []) {
      try {
        await asPlugin(plugin, undefined, () => plugin.done?.(site, report.finish()));
      } catch (error) {
        report.addError(error as TemplateError);
      }
    }
    engine.end();
    const books = ledger.end();
    try {
      if (this.#ledgerFile && ledger.isChanged) saveBooks(...this.#ledgerFile, books);
    } catch (error) {
      report.warn(
        `${shown(this.#settings.cacheDir)} cannot be written: ${causeOf(error)}; --cache-dir names another folder`,
      );
    }
    // A watcher has the ledger in memory from now on.
    this.#ledgerFile = undefined;
    return report.finish();
  }
}
