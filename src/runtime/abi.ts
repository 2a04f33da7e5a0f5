// Everything that generated code calls. Precompiled modules hold these names: see `Link`.
export {
  capitalizeInPlace,
  joinInPlace,
  lowerInPlace,
  replaceInPlace,
  titleInPlace,
  trimInPlace,
  upperInPlace,
} from "../builtins/filters/in-place.js";
export { joinHtml } from "../builtins/filters/join-html.js";
export { protect } from "../markdown/protect.js";
export { getAttribute, getField, getItem, getMethod } from "./access.js";
export { applySpread } from "./apply.js";
export {
  add,
  concat,
  concatHtml,
  concatMarkup,
  divide,
  floorDivide,
  isIn,
  modulo,
  multiply,
  negate,
  plus,
  power,
  subtract,
} from "./arithmetic.js";
export { renderBlock, requireBlock, superBlock, TemplateReference } from "./blocks.js";
export { Literal } from "./bytes.js";
export { call, spreadArguments } from "./call.js";
export { equals, greater, greaterOrEqual, less, lessOrEqual, truthy } from "./compare.js";
export { makeDict } from "./dict.js";
export { failure } from "./failure.js";
export { extend, FixedName, include, includeFixed, renderParent } from "./include.js";
export { unpack } from "./iterate.js";
export { descend, setAside, spend } from "./limits.js";
export { filtered, Iteration, Loop } from "./loop.js";
export { CallSite, filteredBlock, Macro, rendered, renderedLater } from "./macro.js";
export { Markup, toHtml } from "./markup.js";
export { ImportSite, importFixed, importName, importTemplate, importWithContext, Module } from "./module.js";
export { asNamespace } from "./namespace.js";
export { str } from "./print.js";
export { isInLater, patiently, withContents, withItems } from "./settle.js";
export { Sink } from "./sink.js";
export { slice } from "./slice.js";
export { isAwaitable, Task } from "./task.js";
export { defined, missing } from "./undefined.js";
export { float, NaiveDate, OffsetDate, PlainDate, Tuple } from "./values.js";
export { blockText, finalized, noElse, resolve, unset } from "./variables.js";
export { FlatLoop } from "./writer.js";
