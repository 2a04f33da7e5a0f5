/**
 * The API and the language of Nunjucks 3.2.4, on Burin's engine.
 * @packageDocumentation
 */
import type { Dialect } from "../compiler/dialect.js";
import type * as loaders from "./api/loaders.js";
import * as members from "./api/nunjucks.js";
import type * as types from "./api/types.js";
import { nunjucksDialect } from "./dialect.js";

export type {
  LoaderOptions,
  LoaderOptions as FileSystemLoaderOptions,
  LoaderOptions as NodeResolveLoaderOptions,
} from "./api/loaders.js";
export * from "./api/nunjucks.js";
export type {
  Callback,
  ConfigureOptions,
  Context,
  Extension,
  ILoader,
  ILoaderAny,
  ILoaderAsync,
  LoaderSource,
  TemplateCallback,
} from "./api/types.js";

/** The language alone, for the option `dialect` of Burin's own `Environment`. */
export const dialect: Dialect = nunjucksDialect();

/** What `import nunjucks from "nunjucks"` gives. */
const nunjucks: typeof members = { ...members };

/** The same types as the named exports, for `nunjucks.Environment` and the like after a default import. */
declare namespace nunjucks {
  /** An environment. */
  type Environment = members.Environment;
  /** A template. */
  type Template = members.Template;
  /** A base for loaders. */
  type Loader = members.Loader;
  /** A loader of folders. */
  type FileSystemLoader = members.FileSystemLoader;
  /** A loader of packages. */
  type NodeResolveLoader = members.NodeResolveLoader;
  /** The options of the loaders that read files. */
  type LoaderOptions = loaders.LoaderOptions;
  /** The same as `LoaderOptions`. */
  type FileSystemLoaderOptions = loaders.LoaderOptions;
  /** The same as `LoaderOptions`. */
  type NodeResolveLoaderOptions = loaders.LoaderOptions;
  /** Gets an error, or `null` and a result. */
  type Callback<Failure, Result> = types.Callback<Failure, Result>;
  /** The callback of a render. */
  type TemplateCallback<Result> = types.TemplateCallback<Result>;
  /** The options of an environment. */
  type ConfigureOptions = types.ConfigureOptions;
  /** What a filter gets as `this`. */
  type Context = types.Context;
  /** A custom tag. */
  type Extension = types.Extension;
  /** A loader that returns its result. */
  type ILoader = types.ILoader;
  /** Any loader. */
  type ILoaderAny = types.ILoaderAny;
  /** A loader that gives its result to a callback. */
  type ILoaderAsync = types.ILoaderAsync;
  /** A template as a loader found it. */
  type LoaderSource = types.LoaderSource;
  /** The types of `lib`. */
  namespace lib {
    /** An error of a template. */
    type TemplateError = members.lib.TemplateError;
  }
  /** The types of `runtime`. */
  namespace runtime {
    /** Text that is printed unescaped. */
    type SafeString = members.runtime.SafeString;
  }
}

export default nunjucks;
