// Runs a template without generating code: until it is hot, and for good where the host forbids `new Function`.

import type * as abi from "../../abi/abi.js";
import type { Origin } from "../../errors/report.js";
import type { Link } from "../../runtime/templates/link.js";
import type { Functions } from "../../runtime/templates/loaded-template.js";
import type { Settings } from "../common/settings.js";
import type { Guarded } from "../context/guards.js";
import { Interpreter } from "./routine.js";
import { blockFunction, rootFunction } from "./templates.js";

export interface Interpreted extends Functions {
  /** How much has run so far, in multiples of the whole template. */
  runs(): number;
}

/** Gives what generated code would: the functions of a template, which call the same runtime. */
export function interpret(
  analysis: Guarded,
  origin: Origin,
  settings: Settings,
  runtime: typeof abi,
  link: Link,
): Interpreted {
  const interpreter = new Interpreter(origin, analysis, settings, runtime, link);
  return {
    root: rootFunction(interpreter),
    blocks: Array.from(analysis.blocks, ([name, frame]) => [name, blockFunction(frame, interpreter)]),
    runs: () => interpreter.sizeRun / interpreter.size,
    isConstant: analysis.isConstant,
  };
}
