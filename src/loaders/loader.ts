/** A template as a loader found it. */
export interface TemplateSource {
  /** The text of the template. */
  source: string;
  /** The file that it came from, for error reports. */
  filename?: string;
  /** Whether the text is still current. Asked at most once a render, when `autoReload` is on. */
  upToDate?: () => boolean;
  /** The offset at which the template starts. Text before it, such as front matter, only counts for line numbers. */
  bodyStart?: number;
  /** Variables of this file's own, laid over the context when it is rendered by `markdown()`. */
  variables?: Record<string, unknown>;
}

/** Finds templates by name. Names use `/` on every system. */
export interface Loader {
  /** The template, or `undefined` when there is none. A promise needs `renderAsync` or `stream`. */
  load(name: string): TemplateSource | undefined | PromiseLike<TemplateSource | undefined>;
  /** The name of every template, if the loader can know them. Given a `folder/`, it may leave out the others. */
  list?(folder?: string): string[];
  /** Where `load` looks for a name, for the message of a `TemplateNotFound`. */
  places?(name: string): string[];
}
