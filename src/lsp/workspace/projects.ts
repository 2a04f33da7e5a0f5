// Opens the project that a file belongs to. The project's code is run only if the client's settings allow it.
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { DiagnosticCode } from "../../check/findings.js";
import { type Config, loadConfig } from "../../project/config/load.js";
import { createEnvironment } from "../../project/environment.js";
import { nameWithin, realPath, shown } from "../../system/paths.js";
import { causeOf } from "../../system/problems.js";
import { AppProject } from "../../tools/check/app-project.js";
import { openProject } from "../../tools/check/check.js";
import { declareApp } from "../../tools/check/declared.js";
import { checkSettings, type Project, type Unsaved } from "../../tools/check/project.js";
import { configAbove, guessRoot, skimConfig } from "./locate.js";
import type { Settings } from "./settings.js";

export interface OpenProject {
  readonly project: Project;
  /** Whether it has a config or an environment that was not run, so that its filters and data are not all known. */
  readonly lacksConfig: boolean;
  readonly ignore: readonly DiagnosticCode[];
}

/** A guessed root may be a whole repository. */
const PACKAGES = "(.*/)?node_modules/";

/** What a file's name suggests, where there is no config to say. */
function dialectOfName(name: string): "nunjucks" | undefined {
  return /\.(njk|nunjucks)$/i.test(name) ? "nunjucks" : undefined;
}

function stampOf(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.ctimeMs;
}

function remembered<T>(known: Map<string, T>, key: string, make: () => T): T {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as T;
}

/** The projects under one state of the settings and of the projects' code. */
export class Projects {
  readonly open = new Set<Project>();
  readonly #settings: Settings;
  readonly #folders: readonly string[];
  readonly #unsaved: Unsaved;
  readonly #report: (message: string) => void;
  readonly #configs = new Map<string, Promise<Config>>();
  readonly #projects = new Map<string, Promise<OpenProject>>();
  /** The files of code that were read, each with the time of its last change. */
  readonly #stamps = new Map<string, number | undefined>();
  /** What kept a project from opening, such as a missing folder, may have been put right. */
  #hasFailed = false;

  constructor(settings: Settings, folders: readonly string[], unsaved: Unsaved, report: (message: string) => void) {
    this.#settings = settings;
    this.#folders = folders;
    this.#unsaved = unsaved;
    this.#report = report;
  }

  get isStale(): boolean {
    return this.#hasFailed || [...this.#stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }

  async of(path: string, text: string): Promise<OpenProject> {
    const { runConfig, environment } = this.#settings;
    const holders = this.#folders.filter((each) => nameWithin(each, path) !== undefined);
    const folder = holders.sort((a, b) => b.length - a.length).at(0);
    const configFile = configAbove(path, folder);
    if (configFile) this.#watch(configFile);
    const hasCode = configFile !== undefined || (environment !== undefined && folder !== undefined);
    // The settings speak for the workspace, and not for any other file that is looked at.
    if (runConfig && folder) {
      try {
        const opened = await this.#withCode(path, text, folder, configFile);
        if (opened) return opened;
      } catch (error) {
        this.#report(causeOf(error));
      }
    } else if (hasCode && folder) {
      const name = configFile ? shown(configFile) : environment;
      this.#report(`${name} is not run, so its filters and data are not known. The setting "runConfig" allows it.`);
    }
    const { src, content = false, dialect } = configFile ? skimConfig(configFile) : {};
    const likely = configFile ? undefined : dialectOfName(path);
    const config = {
      ...(await loadConfig({ config: false, dialect: this.#settings.dialect ?? dialect ?? likely })),
      content,
    };
    const root = this.#rootOf(path, text, folder, configFile, src);
    const options = folder ? this.#optionsIn(folder) : {};
    return this.#opened({ ...config, ...options, src: root }, undefined, hasCode);
  }

  /** A project without files, for a document that is not local. Nothing is known of its config or its neighbours. */
  detached(uri: string): Promise<OpenProject> {
    const { ignore = [], dialect = dialectOfName(uri.split("?")[0]) } = this.#settings;
    return remembered(this.#projects, `detached ${dialect}`, async () => {
      const config = await loadConfig({ config: false, dialect });
      const project = new AppProject(createEnvironment(config, {}), config, { ignore });
      declareApp(project.templates, config, {});
      await project.refresh();
      return { project, lacksConfig: true, ignore };
    });
  }

  #watch(path: string): void {
    remembered(this.#stamps, path, () => stampOf(path));
  }

  #optionsIn(folder: string): Partial<Config> {
    const { roots, content } = this.#settings;
    return {
      ...(roots && { roots: roots.map((root) => resolve(folder, root)) }),
      ...(content !== undefined && { content }),
    };
  }

  /** The folder that the settings or the config name, if the file is under it or a further root, and else a guess. */
  #rootOf(
    path: string,
    text: string,
    folder?: string,
    configFile?: string,
    src?: string,
    roots: readonly string[] = [],
  ): string {
    const named = folder && this.#settings.src ? resolve(folder, this.#settings.src) : src;
    const further = (folder && this.#optionsIn(folder).roots) || roots;
    if (named && [named, ...further].some((root) => nameWithin(realPath(root), path))) return named;
    return guessRoot(path, text, configFile ? dirname(configFile) : folder);
  }

  async #withCode(path: string, text: string, folder: string, configFile?: string): Promise<OpenProject | undefined> {
    // An app's loader most often names its folder from where the app is started.
    process.chdir(configFile ? dirname(configFile) : folder);
    const dialect = this.#settings.dialect ?? (configFile ? undefined : dialectOfName(path));
    const config = await remembered(this.#configs, configFile ?? dialect ?? "", async () => ({
      ...(await loadConfig({ config: configFile ?? false, dialect })),
      runsCode: true,
    }));
    const given = this.#settings.environment && resolve(folder, this.#settings.environment);
    const { environment } = checkSettings(config, { environment: given });
    const src = this.#rootOf(path, text, folder, configFile, config.src, config.roots);
    const options = { ...config, ...this.#optionsIn(folder), src };
    if (environment) this.#watch(environment);
    // A file outside the config's own SRC is no part of its site.
    const isOutside = config.src !== undefined && src !== config.src && this.#settings.src === undefined;
    return isOutside && !environment ? undefined : this.#opened(options, environment, false);
  }

  #opened(config: Config, environment: string | undefined, lacksConfig: boolean): Promise<OpenProject> {
    const key = JSON.stringify([
      config.configFile,
      environment ?? config.src,
      config.content,
      config.dialect?.name,
      lacksConfig,
    ]);
    return remembered(this.#projects, key, async () => {
      const settings = checkSettings(config, { environment, ignore: this.#settings.ignore });
      const exclude = [...(config.exclude ?? []), PACKAGES];
      const project = await openProject({ ...config, exclude }, settings, this.#unsaved).catch((error) => {
        this.#hasFailed = true;
        throw error;
      });
      for (const name of project.list().filter((each) => /^_data\/.*\.m?js$/.test(each))) {
        this.#watch(resolve(config.src ?? "", name));
      }
      this.open.add(project);
      return { project, lacksConfig, ignore: settings.ignore ?? [] };
    });
  }
}
