// Everything that generated code calls. Precompiled modules import these by name, so within a format version none
// that they use may be renamed or change its meaning. They never use the flat loops at the end.

export { protect } from "../markdown/protect.js";
export { getAttribute, getField, getItem, getMethod } from "../runtime/calls/access.js";
export { applySpread } from "../runtime/calls/apply.js";
export { call, spreadArguments } from "../runtime/calls/call.js";
export { filtered, Iteration, Loop } from "../runtime/calls/loop.js";
export { CallSite, filteredBlock, Macro, rendered, renderedLater } from "../runtime/calls/macro.js";
export { blockText, finalized, noElse, resolve, unset } from "../runtime/calls/variables.js";
export { isInLater, patiently, withContents, withItems } from "../runtime/execution/await-items.js";
export { failure } from "../runtime/execution/failure.js";
export { guardByName, guardDocument, guardQuoted, guardUnquoted } from "../runtime/guards/attribute.js";
export { keptAsText } from "../runtime/guards/block.js";
export { authored } from "../runtime/guards/guard.js";
export { guardCode, guardPattern, guardScriptComment, guardString } from "../runtime/guards/script.js";
export { guardStyle, guardStyleText } from "../runtime/guards/style.js";
export { guardAttributeName, guardComment, guardTagName } from "../runtime/guards/tag.js";
export { guardScriptUrl, guardUrl } from "../runtime/guards/url.js";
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
} from "../runtime/operators/arithmetic.js";
export { slice } from "../runtime/operators/slice.js";
export { descend, setAside, spend } from "../runtime/state/limits.js";
export { Sink } from "../runtime/state/sink.js";
export { after, isAwaitable, startCall, Task } from "../runtime/state/task.js";
export { renderBlock, requireBlock, superBlock, TemplateReference } from "../runtime/templates/blocks.js";
export { component } from "../runtime/templates/component.js";
export { extend, FixedName, include, includeFixed, renderParent } from "../runtime/templates/include.js";
export {
  ImportSite,
  importFixed,
  importName,
  importTemplate,
  importWithContext,
  Module,
} from "../runtime/templates/module.js";
export { equals, greater, greaterOrEqual, less, lessOrEqual, truthy } from "../runtime/values/compare.js";
export { makeDict } from "../runtime/values/dict.js";
export { unpack } from "../runtime/values/iterate.js";
export { Markup, toHtml } from "../runtime/values/markup.js";
export { asNamespace } from "../runtime/values/namespace.js";
export { str } from "../runtime/values/print.js";
export { defined, missing } from "../runtime/values/undefined.js";
export { float, NaiveDate, OffsetDate, PlainDate, Tuple } from "../runtime/values/values.js";
export { Literal } from "./flat-loops/buffer.js";
export {
  capitalizeInPlace,
  joinInPlace,
  lowerInPlace,
  replaceInPlace,
  titleInPlace,
  trimInPlace,
  upperInPlace,
} from "./flat-loops/in-place.js";
export { FlatLoop } from "./flat-loops/writer.js";
