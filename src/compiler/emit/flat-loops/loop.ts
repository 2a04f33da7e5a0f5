// A flat loop writes only text and values. It does so through a `Writer`, which gathers short pieces in a buffer.

import { fitsAsLiteral, reader } from "../../../abi/flat-loops/buffer.js";
import type { Expression, For, Statement } from "../../../parser/ast.js";
import { anyStatement } from "../../analyze/tree.js";
import { changed, type Place } from "../emitter.js";

/** Whether it is most likely a macro that is called, whose output is too long to gain from the buffer. */
function callsMacro(node: Expression, { emitter }: Place): boolean {
  if (node.type !== "Call") return false;
  const { callee } = node;
  return callee.type !== "Attribute" || (callee.object.type === "Name" && emitter.modules.has(callee.object.name));
}

function isFlatStatement(node: Statement, place: Place): boolean {
  if (node.type === "Text") return fitsAsLiteral(node.text);
  if (node.type === "Output") return !callsMacro(node.value, place);
  return node.type === "For" ? !node.recursive : /^(If|Assign|With|Do|Break|Continue)$/.test(node.type);
}

export function isFlat(node: For, place: Place): boolean {
  const { emitter } = place;
  const { async, portable, metered, finalize, printsAsJinja } = emitter.settings;
  if (!reader || async || portable || metered || finalize || emitter.compact) return false;
  if (!printsAsJinja || place.buffer.writer || place.autoescape !== true || place.markdown) return false;
  if (place.frame.yieldsToParent && emitter.parent !== "none") return false;
  return (
    !anyStatement([node], (each) => !isFlatStatement(each, place)) &&
    anyStatement(node.body, ({ type }) => type === "Output") &&
    // From the `else`, these would leave an outer loop with the writer still open.
    !anyStatement(node.otherwise, ({ type }) => type === "Break" || type === "Continue")
  );
}

/** Wraps the code that `emit` gives in code that opens a writer before it and closes the writer after it. */
export function withWriter(place: Place, emit: (inner: Place) => string): string {
  const { emitter } = place;
  const { name, aside } = place.buffer;
  const writer = place.fn.local();
  // Equal constants are merged. The comment makes this one differ, so that each loop keeps its own score.
  const site = emitter.constant(`new ${emitter.use("FlatLoop")}/*${writer}*/`);
  const code = emit(changed(place, { buffer: { name, aside, writer } }));
  return `${writer}=${site}.open(${aside},${name});${code}if(${writer}!==null){${name}=${site}.close(${writer});${aside}=${writer}.aside}`;
}
