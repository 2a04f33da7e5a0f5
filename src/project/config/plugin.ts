// What a plugin of the site builder can do, and what it is given. Burin's own features use nothing else.

import type { SiteConfig } from "./options.js";
import type { BuildResult } from "./result.js";

/** A page as templates and plugins see it: its front matter, and what Burin knows of it. */
export interface SitePage {
  /** The path of its source inside `src`. */
  readonly path: string;
  /** Its URL from the root of the site, without the path of `baseUrl`. */
  readonly url: string;
  /** A key of the front matter, or a property such as `summary`. */
  readonly [key: string]: unknown;
}

/** What is written to a file. */
export type Content = string | Uint8Array;

/** A value, or a promise of it. */
export type Awaitable<Value> = Value | Promise<Value>;

/** A file of the sources, and what is to become of it. A plugin's `claim` may change all but its path. */
export interface SourceFile {
  /** Its path inside `src`. */
  readonly path: string;
  /** Whether it is a file of the theme. */
  readonly isFromTheme: boolean;
  /** A `linked` file is published only if something that is published links to it or loads it. */
  role: "page" | "file" | "linked" | "none";
  /** The path that it goes by. For a file that is its output, and for a page it gives the address and the lists. */
  name: string;
  /** For a file: gives what is published in its place, or nothing to have it copied. */
  convert?(site: Site, path: string): Awaitable<Content | undefined>;
  /** For a page: gives the HTML of the text below its front matter. */
  toHtml?(site: Site, text: string): Awaitable<string>;
}

/** The source of a page of a content site, before it has an address. A plugin's `arrange` may change it. */
export interface PageSource {
  /** Its path inside `src`. */
  readonly path: string;
  /** Whether it is a file of the theme. */
  readonly isFromTheme: boolean;
  /** The path that gives its address, its collection and its parent. */
  name: string;
  /** The pages of a language are published below `/LANGUAGE/`, and have lists of their own. `""` is the root's. */
  language: string;
  /** Its own front matter, without the defaults. */
  matter: Record<string, unknown>;
  /** The text below its front matter. */
  readonly text: string;
  /** Its path in `dest`, where that is not to be worked out from its name. A `permalink` wins over it. */
  output?: string;
}

/** How a page came to be. */
export interface PageOrigin extends Readonly<Pick<PageSource, "path" | "name" | "language" | "isFromTheme">> {
  /** Whether its text is taken as it is, and not as a template. */
  readonly isVerbatim: boolean;
  /** Whether a plugin's `toHtml` converts its text. */
  readonly isConverted: boolean;
  /** Whether its source has `pagination`. */
  readonly isPaginated: boolean;
}

/** A start tag of a finished page. Values are text: they are decoded when read, and escaped when set. */
export interface Element {
  /** Its name, in lower case. */
  readonly name: string;
  /** The value of an attribute. */
  get(attribute: string): string | undefined;
  /** Sets an attribute, or with `undefined` removes it. */
  set(attribute: string, value: string | number | undefined): void;
  /** Puts HTML before the tag. */
  before(html: string): void;
  /** Puts HTML straight after the tag, at the start of the element's content. */
  prepend(html: string): void;
}

/** A page's content, without its layout. */
export interface PageDocument {
  /** Its HTML, in which links to sources lead to their pages. */
  readonly html: string;
  /** The URLs inside the site that it links to or loads, in order. */
  readonly links: readonly string[];
  /** The ids of its elements. */
  readonly ids: readonly string[];
}

/** A page as it was written to `dest`. Its links have the path of `baseUrl`. */
export interface PublishedPage extends PageDocument {
  /** Its path in `dest`. */
  readonly output: string;
  /** The names of the templates that went into it. */
  readonly templates: readonly string[];
}

/**
 * The build in progress. Whatever a plugin reads through it is recorded, and the work is done again when that changes.
 * URLs start at the root of the site, without the path of `baseUrl`. A path is inside `src`, or is absolute.
 */
export interface Site {
  /** The options, with absolute paths. `root` is the project's folder. */
  readonly config: Readonly<Omit<SiteConfig, "dialect"> & { src: string; dest: string; root: string }>;
  /** Whether the build is for `burin server`. */
  readonly isServed: boolean;
  /** The page that is being rendered, if any. */
  readonly page: SitePage | undefined;
  /** Every HTML page that has a file, in all languages. It is one array for the whole of a build. */
  readonly pages: readonly SitePage[];
  /** The paths of the pages that are held back, such as drafts. */
  readonly heldBack: readonly string[];
  /** A variable of the templates, such as `site` or `collections`, as the pages of a language see it. */
  variable(name: string, language?: string): unknown;
  /** What is known of a page besides its front matter. */
  origin(page: SitePage): PageOrigin;
  /** The content of a page. It is a promise only while an HTML page waits for the config's code. */
  document(page: SitePage): Awaitable<PageDocument>;
  /** A page as it was written, or nothing if it failed. It is for `generate` and `done`. */
  published(page: SitePage): PublishedPage | undefined;

  /** The bytes of a file of the site or its theme, or nothing if there is none. */
  read(path: string): (Uint8Array & { toString(encoding?: "utf8" | "base64"): string }) | undefined;
  /** The absolute path of such a file or folder, for a library that reads it itself. */
  locate(path: string): string | undefined;
  /** Where a link in the text of a page, by default the present one, leads. `a.md` gives that page's URL. */
  resolve(url: string, page?: SitePage): string;
  /** The path of the page or file that is published at a URL. A relative URL starts at the present page. */
  sourceAt(url: string): string | undefined;
  /** Whether any page or file is published in the folder at a URL. */
  hasFolder(url: string): boolean;

  /**
   * Publishes a file at a path in `dest`, and gives its URL. A function is called later, side by side with others, and
   * only if the cache has no file for that path. So with a function, the path must hold a hash of all that it uses.
   */
  emit(output: string, content: Content | (() => Awaitable<Content>)): string;
  /** Has the server alone answer a path with this content, as for a source map. It never reaches `dest`. */
  serve(output: string, content: Content): void;
  /** Says that a file went into another, so that it is itself published only if something links to it. */
  consume(path: string): void;
  /** Says that a URL is in use where Burin cannot see it, so that the file there is published. */
  link(url: string): void;
  /** Does work once, for all pages and for later builds, until what it read changes. It must give plain data. */
  remember<Value>(key: string, work: () => Value): Value | Awaited<Value>;
  /** Has the work in progress done again in each build, as it reads what Burin cannot see. */
  always(): void;
  /** Imports a package that the project installs. If it is missing, the error gives the command to install it. */
  load<Module>(name: string): Promise<Module>;

  /** Reports a likely mistake. */
  warn(message: string): void;
  /** Reports an error that fails the build, and carries on. */
  fail(error: string | Error): void;
}

// biome-ignore lint/suspicious/noExplicitAny: plugins annotate their own parameters
type SiteFunction = (site: Site, ...args: any[]) => unknown;

/** A filter or global. With `params`, keyword arguments are bound to those names. */
export type PluginFunction = SiteFunction | { run: SiteFunction; params: readonly string[] };

/** A plugin. Its hooks are listed in the order of a build. Those that give an `Awaitable` may be async. */
export interface Plugin {
  /** What errors call it. */
  readonly name: string;
  /** Filters by name. */
  readonly filters?: Record<string, PluginFunction>;
  /** Global functions by name. */
  readonly globals?: Record<string, PluginFunction>;
  /** Variables by name. Each is worked out once a build, and a page that reads it depends on its value alone. */
  readonly variables?: Record<string, (site: Site, language: string) => unknown>;
  /** Properties of a content site's pages, by name. They are worked out as variables are. */
  readonly properties?: Record<string, (site: Site, page: SitePage) => unknown>;

  /** Gets each file of the sources, and may change what becomes of it. */
  claim?(file: SourceFile): void;
  /** Gets the sources of a content site's pages, and may change them or add copies to the list. */
  arrange?(sources: PageSource[]): void;
  /** Gets the text of a content site's page, with empty lines for its front matter, and may give other text to render. */
  source?(site: Site, text: string): string | undefined;
  /** Gets the HTML of a page's content, and may give other HTML. */
  content?(site: Site, html: string): Awaitable<string | undefined>;
  /** Gets each link of a page's content that leads to nothing in the site, and may give another URL. */
  missing?(site: Site, url: string): string | undefined;
  /** Gets the HTML of a whole page, and may give other HTML. */
  html?(site: Site, html: string): Awaitable<string | undefined>;
  /** Gets the elements of a whole page, by their names. */
  readonly elements?: Record<string, (site: Site, element: Element) => Awaitable<void>>;
  /** Gets each URL of a whole page, HTML or XML, that stays inside the site, and may give another. */
  url?(site: Site, url: string): string | undefined;
  /** Gets the final text of a page of any type, with its path in `dest`, and may give other text. */
  output?(site: Site, text: string, output: string): string | undefined;
  /** Runs once the pages are written, to emit more files. It is skipped while nothing that it read has changed. */
  generate?(site: Site): Awaitable<void>;
  /** Runs after every build, a failed one too, when `dest` is complete. */
  done?(site: Site, result: BuildResult): Awaitable<unknown>;
}
