// Runs a template without generating code, for hosts that forbid `new Function`.

import type * as abi from "../../abi/abi.js";
import type { Origin } from "../../errors/report.js";
import type { Link } from "../../runtime/templates/link.js";
import type { Factory } from "../../runtime/templates/loaded-template.js";
import type { Analysis } from "../analyze/analysis.js";
import type { Settings } from "../common/settings.js";
import { Interpreter } from "./routine.js";
import { blockFunction, rootFunction } from "./templates.js";

/** Gives what generated code would: the functions of a template, which call the same runtime. */
export function interpret(
  analysis: Analysis,
  origin: Origin,
  settings: Settings,
  runtime: typeof abi,
  link: Link,
): ReturnType<Factory> {
  const interpreter = new Interpreter(origin, analysis, settings, runtime, link);
  return {
    root: rootFunction(interpreter),
    blocks: Array.from(analysis.blocks, ([name, frame]) => [name, blockFunction(frame, interpreter)]),
    isConstant: analysis.isConstant,
  };
}
