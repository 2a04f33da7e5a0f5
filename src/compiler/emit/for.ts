import type { For, Target } from "../../parser/ast.js";
import { innerFrame } from "../analyze/analysis.js";
import { stepsFor } from "../common/translation.js";
import { bind } from "./assign.js";
import { escapesAt } from "./capture.js";
import { changed, type Place, wait } from "./emitter.js";
import { expression } from "./expression.js";
import { isFlat, withWriter } from "./flat-loops/loop.js";
import { JsFunction } from "./function.js";
import { type SeamedLoop, type Seams, textNode } from "./merge-text.js";
import { condition } from "./operators.js";
import { intoMarkdown, output, write } from "./output.js";
import { statements } from "./statement.js";
import { enter, localOf, variableAt } from "./variables.js";

/** The locals of one loop, and what its body turned out to need. */
export interface LoopUse {
  /** The number of the turn, from 0. */
  readonly index: string;
  /** What is looped over. */
  readonly items: string;
  /** The `Loop`, or `null` while a plain array is indexed. */
  readonly object: string;
  /** Whether `loop` is used as a value, so that there must be an object. */
  escapes: boolean;
  /** Whether the body asks what is still to come. */
  looksAhead: boolean;
  /** The function that has the loop's locals. */
  readonly owner: JsFunction;
  /** For a plain array, the locals that keep its length, and the item after this one with its index. */
  length: string | undefined;
  peek: { index: string; item: string } | undefined;
}

/** An item that was unpacked for the loop's `if` goes on as a tuple, as in Jinja. */
function repacked(target: Target, place: Place): string {
  if (target.type !== "Unpack") return localOf(target.name, place);
  return `new ${place.emitter.use("Tuple")}([${target.targets.map((part) => repacked(part, place)).join()}])`;
}

/** The loop's `if`, with the target bound to `item` in a frame of its own. */
function test(node: For, item: string, place: Place): [setup: string, holds: string, kept: string] {
  const { test: written, target } = node as Required<For> & { test: object };
  const [inner, entry] = enter(place, innerFrame(place.frame, written));
  place.emitter.anchor(written.start);
  return [entry + bind(target, item, inner), condition(written, inner), `[${repacked(target, inner)}]`];
}

function filtered(node: For, items: string, place: Place): string {
  const { emitter } = place;
  const fn = new JsFunction(emitter, "test");
  const [setup, holds, kept] = test(node, "item", changed(place, { fn }));
  place.fn.calls ||= fn.calls;
  const code = fn.code(["item"], `${setup}return ${holds}?${kept}:null`, node.start, "null");
  const predicate = emitter.settings.async ? `(item)=>new ${emitter.use("Task")}(${code}(item))` : code;
  return `${emitter.use("filtered")}(${items},${predicate})`;
}

function openBody(node: SeamedLoop, place: Place): [Place, string, LoopUse] {
  const { emitter, fn } = place;
  const [inner, entry] = enter(place, innerFrame(place.frame, node.original ?? node));
  const variable = variableAt("loop", inner);
  const use: LoopUse = {
    index: fn.local(),
    items: fn.local(),
    object: localOf("loop", inner),
    escapes: node.recursive,
    looksAhead: false,
    owner: fn,
    length: undefined,
    peek: undefined,
  };
  emitter.loops.set(variable, use);
  return [inner, entry, use];
}

/** The code for before a loop, for the start of each turn, and for after the loop. */
function seamsOf({ first, between, last, empty }: Seams, place: Place): [string, string, string] {
  const started = place.fn.local();
  const text = (content: string): string => output([textNode(content)], place);
  return [
    `${started}=false;`,
    `if(${started}){${text(between)}}else{${started}=true;${text(first)}}`,
    `if(${started}){${text(last)}}else{${text(empty)}}\n`,
  ];
}

/** The body is emitted first: what it asks of `loop` decides how the items are fetched. */
function loop(node: SeamedLoop, iterable: string, recursion: string, place: Place): string {
  const { emitter, fn } = place;
  const [inner, entry, use] = openBody(node, place);
  const body = statements(node.body, inner);
  const { index, items, object, length, peek } = use;
  const { async, metered } = emitter.settings;
  // Async code indexes an array only after searching it for promises, which no step would be counted for.
  const indexed = !use.escapes && !(async && metered);
  const inlineTest = node.test && indexed && !use.looksAhead;
  const source = node.test && !inlineTest ? filtered(node, iterable, place) : iterable;
  const position = inlineTest ? fn.local() : index;
  const item = inlineTest ? fn.local() : undefined;
  const [setup, holds] = item ? test(node, item, place) : [];

  emitter.anchor(node.start);
  const at = emitter.at(node.iterable.start);
  const create = `(${at},new ${emitter.use(use.escapes || use.looksAhead ? "Loop" : "Iteration")}(${items}${recursion}))`;
  let more = wait(`(${at},${object}.next())`, place);
  let current = `${object}.current()`;
  if (indexed) {
    const peeked = (code: string): string => (peek ? `${peek.index}===${position}?${peek.item}${code}:` : "");
    more = `${object}===null?${peeked("!==void 0")}${position}<${items}.length:${more}`;
    current = `(${object}!==null?${current}:${peeked("")}(t=${items}[${position}])!==void 0?t:${emitter.use("defined")}(t))`;
  }
  let turn = fn.checkpoint(place.buffer);
  if (metered) turn += `${emitter.use("spend")}(${stepsFor(body.length)},${at});`;
  if (item) turn += `${item}=${current};${setup}if(!${holds})continue;${index}++;`;
  turn += entry + bind(node.target, item ?? current, inner);
  const [opening, seam, closing] = node.seams ? seamsOf(node.seams, place) : ["", "", ""];

  // As in Jinja, `else` runs unless a turn reaches the end of the body: one left by `break` does not count.
  const untouched = node.otherwise.length > 0 ? fn.local() : undefined;
  const isSettled = async ? `&&${emitter.use("withItems")}(${items})===${items}` : "";
  let code = `${opening}${items}=${source};${object}=${indexed ? `Array.isArray(${items})${isSettled}?null:${create}` : create};`;
  if (untouched) code += `${untouched}=true;`;
  if (length) code += `${length}=void 0;`;
  if (peek) code += `${peek.index}=-1;`;
  code += `for(${position}=0${item ? `,${index}=-1` : ""};${more};${position}++){${turn}${seam}\n${body}${untouched ? `${untouched}=false` : ""}}\n`;
  if (!untouched) return code + closing;
  const [otherwise, otherwiseEntry] = enter(place, innerFrame(place.frame, node.otherwise));
  return `${code}if(${untouched}){${otherwiseEntry}${statements(node.otherwise, otherwise)}}\n`;
}

/** A recursive loop is a function, which `loop(items)` calls again. */
function recursiveLoop(node: For, iterable: string, place: Place): string {
  const { emitter } = place;
  const fn = new JsFunction(emitter, "macro");
  const [run, again] = [place.fn.local(), place.fn.local()];
  place.fn.calls = true;
  const inner = changed(place, { fn, buffer: fn.buffer });
  const code = fn.code(
    ["items", "depth"],
    loop(node, "items", `,${again},depth`, inner),
    node.start,
    '"loop() called from"',
  );
  emitter.anchor(node.start);
  const runner = emitter.settings.async ? `(items,depth)=>new ${emitter.use("Task")}(${code}(items,depth))` : code;
  const setup = `${run}=${runner};${again}=(items,depth)=>${emitter.use("renderedLater")}(${run}(items,depth),${escapesAt(place)});`;
  return setup + write(intoMarkdown(wait(`${run}(${iterable},(${emitter.at(node.start)},0))`, place), place), place);
}

export function forLoop(node: For, place: Place): string {
  const iterable = expression(node.iterable, place);
  if (isFlat(node, place)) return withWriter(place, (inner) => loop(node, iterable, "", inner));
  return node.recursive ? recursiveLoop(node, iterable, place) : loop(node, iterable, "", place);
}
