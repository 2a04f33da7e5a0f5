// What a client can set, as its initialization options or under `burin` in its settings.
import { faultOfCodes } from "../../check/diagnose.js";
import type { DiagnosticCode } from "../../check/findings.js";
import { didYouMean } from "../../errors/suggest.js";

/** Paths are relative to the workspace folder. */
export interface Settings {
  /** Whether the project's code may be run: its config, its data scripts and the module of its environment. */
  readonly runConfig?: boolean;
  readonly src?: string;
  readonly roots?: readonly string[];
  readonly content?: boolean;
  readonly dialect?: "jinja" | "nunjucks";
  readonly environment?: string;
  readonly ignore?: readonly DiagnosticCode[];
}

const isPath = (value: unknown): boolean => typeof value === "string" && value !== "";
const boolean = (value: unknown): string | undefined =>
  typeof value === "boolean" ? undefined : "must be true or false";
const path = (value: unknown): string | undefined => (isPath(value) ? undefined : "must be a path");

const FAULTS: Readonly<Record<keyof Settings, (value: unknown) => string | undefined>> = {
  runConfig: boolean,
  src: path,
  roots: (value) => (Array.isArray(value) && value.every(isPath) ? undefined : "must be an array of paths"),
  content: boolean,
  dialect: (value) => (value === "jinja" || value === "nunjucks" ? undefined : 'must be "jinja" or "nunjucks"'),
  environment: path,
  ignore: faultOfCodes,
};

/** The sound settings in what a client sent. Each of the others is reported. */
export function readSettings(sent: unknown, report: (message: string) => void): Settings {
  const entries = Object.entries(typeof sent === "object" && sent !== null ? sent : {});
  const isSound = ([key, value]: [string, unknown]): boolean => {
    if (value === null) return false;
    const fault = Object.hasOwn(FAULTS, key)
      ? FAULTS[key as keyof Settings](value)
      : `is unknown. ${didYouMean(key, Object.keys(FAULTS)) ?? `Use ${Object.keys(FAULTS).join(", ")}.`}`;
    if (fault) report(`The setting "${key}" ${fault}`);
    return !fault;
  };
  return Object.fromEntries(entries.filter(isSound));
}
