// What a client can set, as its initialization options or under `burin` in its settings.

import { faultOfCodes } from "../../check/diagnose.js";
import type { DiagnosticCode } from "../../check/findings.js";
import { didYouMean } from "../../errors/suggest.js";
import { BOOLEAN, oneOf, type Rule, TEXT } from "../../support/options.js";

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

type Fault = (value: unknown) => string | undefined;

function faultUnder([expected, test]: Rule): Fault {
  return (value) => (test(value) ? undefined : `must be ${expected}`);
}

const [, isPath] = TEXT;
const PATH: Rule = ["a path", isPath];

const FAULTS: Readonly<Record<keyof Settings, Fault>> = {
  runConfig: faultUnder(BOOLEAN),
  src: faultUnder(PATH),
  roots: faultUnder(["an array of paths", (value) => Array.isArray(value) && value.every(isPath)]),
  content: faultUnder(BOOLEAN),
  dialect: faultUnder(oneOf("jinja", "nunjucks")),
  environment: faultUnder(PATH),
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
