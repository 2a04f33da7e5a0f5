// The templates of a site, with the pages that lead to them and the data that they get.
import { existsSync } from "node:fs";
import { diagnose, type Scope } from "../../check/diagnose.js";
import type { TemplateFile } from "../../check/file.js";
import { type Diagnostic, type Finding, finding, withCode } from "../../check/findings.js";
import type { Search } from "../../check/references.js";
import type { Rule } from "../../check/rules/rule.js";
import { Templates } from "../../check/templates.js";
import { COMPILER } from "../../environment/environment.js";
import { TemplateError } from "../../errors/errors.js";
import { isMarkdownName, isTemplateName } from "../../loaders/kinds.js";
import type { Sources } from "../../project/config/settings.js";
import { createEnvironment } from "../../project/environment.js";
import { SiteLoader } from "../../project/sources/loader.js";
import { scan, type Tree } from "../../project/sources/scan.js";
import { SiteData } from "../../project/sources/site-data.js";
import type { SnapshotLoader } from "../../project/sources/snapshot.js";
import { Builder } from "../../site/build.js";
import { fieldOf, type Page } from "../../site/model/page.js";
import { planOutputs } from "../../site/write/plan.js";
import { Report } from "../../site/write/report.js";
import { nameWithin, shown } from "../../system/paths.js";
import { type SiteFacts, TemplateData } from "./data.js";
import { Graph } from "./graph.js";
import { findLayout, layoutInMatter, missingLayout } from "./layouts.js";
import type { CheckSettings, Project, Unsaved } from "./project.js";
import { readData } from "./site-data.js";
import { undefinedReads } from "./undefined.js";

export class SiteProject implements Project {
  readonly templates: Templates;
  names: string[] = [];
  readonly #sources: Sources;
  readonly #settings: CheckSettings;
  readonly #loader: SnapshotLoader;
  readonly #builder: Builder;
  readonly #siteData: SiteData;
  readonly #search: Search;
  /** What was wrong with the files and the data, and then with the pages, when each was last read. */
  #problems: [files: Diagnostic[], pages: Diagnostic[]] = [[], []];
  #warnings: Diagnostic[] = [];
  #tree!: Tree;
  #variables: Record<string, unknown> | undefined;
  #pages = new Map<string, Page[]>();
  #lists: Record<string, unknown> = {};
  #facts!: SiteFacts;
  /** Whether a build is what renders these templates. An app's folder of views has data that cannot be seen here. */
  isSite = false;
  /** The files that nothing refers to, each with the words for that. */
  #unused = new Map<string, string>();
  /** The Markdown files that may be plain documents, in which nothing is more than a warning. */
  #documents = new Set<string>();

  constructor(sources: Sources, settings: CheckSettings, unsaved?: Unsaved) {
    const files = new SiteLoader(sources);
    if (unsaved) {
      files.unsaved = (name) => {
        const filename = files.places(name).find((path) => unsaved.has(path) || existsSync(path)) ?? "";
        const source = unsaved.get(filename);
        return source === undefined ? undefined : { source, filename };
      };
    }
    // Drafts are among the pages, since the server shows those. Nothing is written, so there is no DEST.
    const config = { ...sources.config, cache: false, drafts: true };
    this.#builder = new Builder({ ...sources, config, dest: "", cacheDir: "", cacheFolder: "", mode: "build" }, files);
    const { loader } = this.#builder;
    const compiler = createEnvironment(sources.config, { loader, cacheSize: 0 })[COMPILER];
    this.#sources = sources;
    this.#settings = settings;
    this.#loader = loader;
    this.#siteData = new SiteData(sources);
    this.#search = { places: (name) => loader.places(name).map(shown), names: () => this.#tree.files };
    this.templates = new Templates(compiler);
  }

  readonly #warn = (message: string): void => void this.#warnings.push(withCode(new TemplateError(message), "site"));

  get problems(): Diagnostic[] {
    return this.#problems.flat();
  }

  list(): readonly string[] {
    return this.#sources.roots.length > 1 ? new SiteLoader(this.#sources).list() : this.#tree.files;
  }

  nameOf(path: string): string | undefined {
    return this.#sources.roots.map((root) => nameWithin(root, path)).find(Boolean);
  }

  async refresh(names?: readonly string[]): Promise<void> {
    const matterOf = (name: string): string => {
      const file = this.templates.get(name);
      return file ? `:${file.source.slice(0, file.origin.bodyStart ?? 0)}` : "";
    };
    const before = names?.map(matterOf);
    if (!names) await this.#readFiles();
    this.#builder.changedTemplates = this.#loader.refresh(this.#tree, names);
    this.templates.forget(this.#builder.changedTemplates);
    if (!names || names.some((name, index) => matterOf(name) !== before?.[index])) await this.#readPages();
    this.#link();
    if (this.templates.readAs(this.#facts.graph.forms)) this.#link();
    this.#problems[1].push(...this.#warnings.splice(0));
  }

  async #readFiles(): Promise<void> {
    const tree = scan(this.#sources, this.#warn);
    this.#tree = tree;
    const { variables, errors } = await readData(this.#sources, tree, this.#siteData, this.#warn);
    this.#variables = variables;
    const unusable = [...tree.problems.values()].map((error) => withCode(error, "unreadable"));
    this.#problems[0] = [...unusable, ...errors, ...this.#warnings.splice(0)];
  }

  async #readPages(): Promise<void> {
    const { config } = this.#sources;
    const tree = this.#tree;
    this.#builder.report = new Report();
    const site = await this.#builder.readModel(tree, this.#variables ?? {});
    for (const message of this.#builder.report.warnings) this.#warn(message);
    const { variables } = this.#builder.engine;
    this.#lists = Object.fromEntries(variables.names().map((name) => [name, variables.variable(name, "")]));
    this.#pages = new Map([...tree.pages.keys()].map((name) => [name, []]));
    for (const page of site.pages) this.#pages.get(page.source)?.push(page);
    const published = { ...site, pages: site.pages.filter((page) => !fieldOf(page, "draft")) };
    const clashes = planOutputs(published, config.content === true).clashes.map(({ error }) => error);
    // Without the data, a permalink or a pagination fails for no fault of its own.
    const errors = this.#variables ? [...site.problems.values(), ...clashes] : [];
    this.#problems[1] = errors.map((error) => withCode(error, "unreadable"));
    const hasData = Object.keys(this.#variables ?? {}).length > 0;
    const hasMatter = [...tree.pages.keys()].some((name) => this.templates.get(name)?.origin.bodyStart);
    this.isSite = config.content === true || config.dest !== undefined || hasData || hasMatter;
  }

  #link(): void {
    const { pages, copies, files } = this.#tree;
    const { dialect } = this.templates.compiler.grammar;
    const graph = new Graph(this.templates, this.#search);
    for (const [source, [page]] of this.#pages) {
      if (page?.isVerbatim || page?.toHtml) graph.link(source, source);
      else graph.visit(source, source);
      const layout = findLayout(page?.layout?.name ?? layoutInMatter(source, this.#loader), this.templates);
      if (layout === undefined || !this.#sources.config.content) continue;
      graph.link(source, layout);
      graph.visit(layout, layout);
    }
    const own = files.filter((name) => !this.#tree.fromTheme.has(name));
    const others = own.filter((name) => !pages.has(name) && !copies.has(name) && !/(^|\/)node_modules\//.test(name));
    const templates = others.filter((name) => isTemplateName(name));
    for (const name of templates) if (!graph.isUsed(name)) graph.visit(name, undefined);

    // A Markdown file that nothing names may be a plain document, so its braces need not be Jinja.
    const computed = [...graph.computed.values()].flat();
    const calls = computed.filter(({ kind }) => kind === "markdown");
    // Views that were written for another engine do not render Markdown, so what lies among them is their manual.
    const documents = dialect && !this.isSite && calls.length === 0 ? [] : others.filter(isMarkdownName);
    const certain = new Set(graph.reached.keys());
    if (calls.length === 0 || calls.some(({ jinja }) => jinja)) {
      for (const name of documents.filter((each) => !graph.isUsed(each))) {
        for (const call of calls) graph.convert(name, call);
        graph.visit(name, name);
      }
    }
    const areTemplates = calls.length > 0 && calls.every(({ jinja }) => jinja);
    // A theme is for its own authors to check.
    this.names = [...graph.reached.keys()].filter((name) => name[0] !== "@" && !this.#tree.fromTheme.has(name));
    this.#documents = new Set(areTemplates ? [] : this.names.filter((name) => !certain.has(name)));

    const doubt = computed.length > calls.length ? ", unless through a name that is computed" : "";
    const advice = this.#sources.config.content ? "" : "; Markdown is published by an .html page that calls markdown()";
    const unused = [...templates, ...(calls.length > 0 ? [] : documents)].filter((name) => !graph.isUsed(name));
    this.#unused = new Map(unused.map((name) => [name, `${doubt}${isMarkdownName(name) ? advice : ""}`]));
    const variables = Object.entries({ ...this.#variables, ...this.#lists });
    this.#facts = {
      templates: this.templates,
      graph,
      variables: new Map(variables.map(([name, value]) => [name, [value]])),
      pages: this.#pages,
      isContent: this.#sources.config.content === true,
    };
  }

  dataOf(file: TemplateFile): TemplateData | undefined {
    return this.isSite && this.#variables ? TemplateData.atLeast(file, this.#facts) : undefined;
  }

  findingsOf(file: TemplateFile): Finding[] {
    const { name } = file;
    const { graph, variables } = this.#facts;
    const page = this.#pages.get(name)?.[0];
    // It is copied or converted as it is, so its braces are not Jinja.
    const isPlain = !graph.reached.has(name) && (graph.isUsed(name) || this.#tree.copies.has(name));
    const aboutFile: Rule = () => {
      const words = this.#unused.get(name);
      const hint = "Remove it, or silence this with a comment in it: {# burin-ignore-file unused-file #}.";
      const unused = finding("unused-file", { start: 0, end: 0 }, `nothing refers to this file${words}`, hint);
      const layout = missingLayout(page, file, this.templates, this.#search);
      return [...graph.missingFrom(name), ...layout, ...(words === undefined ? [] : [unused])];
    };
    if (isPlain) return missingLayout(page, file, this.templates, this.#search);
    if (!graph.reached.has(name)) graph.visit(name, undefined);
    const data = this.isSite && this.#variables ? TemplateData.of(file, this.#facts) : undefined;
    const scope: Scope = {
      ignore: this.#settings.ignore,
      rules: data ? [aboutFile, (subject) => undefinedReads(subject, data)] : [aboutFile],
      lacksGlobals: !this.isSite,
      isGlobal: (variable) => variables.has(variable) || !this.#variables,
      rendersBlock: (block) => graph.rendersBlock(name, block),
      ...(data && {
        mayGive: (variable) => data.mayGive(variable) || file.analysis.declared.has(variable),
        valuesOf: (node) => data.valuesOf(node),
      }),
    };
    const findings = diagnose(file, this.templates, scope);
    return this.#documents.has(name) ? findings.map((found) => ({ ...found, severity: "warning" })) : findings;
  }
}
