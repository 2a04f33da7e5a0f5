import type { Origin } from "../errors/report.js";
import { readJson } from "../extensions/parse-json.js";
import { errorAt } from "../system/problems.js";
import { pastingHint } from "./hints.js";

/** Parses JSON, with comments and trailing commas allowed. An empty text gives `undefined`. */
export function parseJson(origin: Origin): unknown {
  return readJson(origin.source, {
    handWritten: true,
    fault: (reason, offset, hint) => errorAt(origin, offset, reason, pastingHint(origin.source, offset) ?? hint),
  });
}
