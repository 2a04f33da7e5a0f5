// `loop.index` and its kin, straight from the loop's counter.
import type { Call, Expression } from "../../parser/ast.js";
import { type Place, wait } from "./emitter.js";
import { expression } from "./expression.js";
import type { LoopUse } from "./for.js";
import { quote } from "./quote.js";
import { variableAt } from "./variables.js";

/** The code for an attribute of `loop`. It is a boolean or an int, and true in JavaScript where it is in Python. */
interface Counted {
  code: string;
  isInt: boolean;
}

function loopOf(node: Expression, place: Place): LoopUse | undefined {
  if (node.type !== "Attribute" || node.object.type !== "Name" || node.object.name !== "loop") return undefined;
  return place.emitter.loops.get(variableAt("loop", place));
}

/** The body may change the list. As in Jinja, its length is the one that was first asked for. */
function lengthOf(loop: LoopUse): string {
  loop.length ??= loop.owner.local();
  return `(${loop.length}??=${loop.items}.length)`;
}

/** As in Jinja, the item that was looked at is the next one, whatever the body then does to the list. */
function isLast(loop: LoopUse, { emitter }: Place): string {
  loop.peek ??= { index: loop.owner.local(), item: loop.owner.local() };
  const { index, item } = loop.peek;
  const next = `(${index}=${loop.index}+1)<${loop.items}.length?${emitter.use("defined")}(${loop.items}[${index}]):void 0`;
  return `(${index}===${loop.index}+1?${item}:${item}=${next})===void 0`;
}

export function loopAttribute(node: Expression, place: Place): Counted | undefined {
  const loop = loopOf(node, place);
  if (!loop || node.type !== "Attribute") return undefined;
  const { index, object } = loop;
  const { name } = node;
  if (name === "index0") return { code: index, isInt: true };
  if (name === "index") return { code: `(${index}+1)`, isInt: true };
  if (name === "first") return { code: `(${index}===0)`, isInt: false };
  const fromEnd = name === "revindex" ? `-${index}` : name === "revindex0" ? `-${index}-1` : "";
  if (!fromEnd && name !== "length" && name !== "last") return undefined;
  loop.looksAhead = true;
  const counted = name === "last" ? isLast(loop, place) : lengthOf(loop) + fromEnd;
  const ask = wait(`(${place.emitter.at(node.start)},${object}.attribute(${quote(name)}))`, place);
  return { code: `(${object}===null?${counted}:${ask})`, isInt: name !== "last" };
}

/** `loop.cycle(a, b)`. */
export function loopCycle({ callee, args }: Call, place: Place): string | undefined {
  const loop = callee.type === "Attribute" && callee.name === "cycle" ? loopOf(callee, place) : undefined;
  const { positional } = args;
  if (!loop || positional.length === 0 || args.keywords.length > 0 || args.spread || args.keywordSpread)
    return undefined;
  return `[${positional.map((item) => expression(item, place)).join()}][${loop.index}%${positional.length}]`;
}
