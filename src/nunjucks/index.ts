/**
 * The API and the language of Nunjucks 3.2.4, on Burin's engine.
 * @packageDocumentation
 */
import type { Dialect } from "../compiler/dialect.js";
import * as members from "./api/nunjucks.js";
import { nunjucksDialect } from "./dialect.js";

export type { SafeString } from "./api/helpers.js";
export type { FileSystemLoaderOptions } from "./api/loaders.js";
export * from "./api/nunjucks.js";
export type { Callback, ConfigureOptions, Context, Extension, ILoader, LoaderSource } from "./api/types.js";

/** The language alone, for the option `dialect` of Burin's own `Environment`. */
export const dialect: Dialect = nunjucksDialect();

/** What `import nunjucks from "nunjucks"` gives. */
const nunjucks: typeof members = { ...members };

export default nunjucks;
