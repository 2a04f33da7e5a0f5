import type { DiagnosticCode } from "./findings.js";

/** The key `check` of a config file, which `burin check`, `burin types` and the language server read. */
export interface CheckConfig {
  /** The codes that are not reported. */
  ignore?: readonly DiagnosticCode[];
  /** The command fails with more warnings than this. */
  maxWarnings?: number;
  /** A module that exports the app's `Environment`, relative to the config file. */
  environment?: string;
  /** The names of the filters that the app adds. */
  filters?: readonly string[];
  /** The names of the tests that the app adds. */
  tests?: readonly string[];
  /** The names of the tags that the app adds, without those that end them. */
  tags?: readonly string[];
  /** The names of the globals that the app adds. */
  globals?: readonly string[];
  /** The folder of components, inside the folder of the templates. */
  components?: string;
  /** What the app's loader drops from the start of a name, such as `"shop:templates/"`. */
  prefixes?: readonly string[];
  /** Whether the app's loader looks for a name beside the template that holds it first. */
  relativeNames?: boolean;
}
