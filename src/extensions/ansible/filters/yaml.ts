import type { RenderContext } from "../../../runtime/state/public-types.js";
import { readYaml } from "../../read-yaml.js";
import { type Declarations, Refusal } from "../signature.js";
import { isGiven, isText, requireNumber, textOf, wrongType } from "../values.js";
import { resolvePlain } from "../yaml/plain.js";
import { writeYaml } from "../yaml/write.js";

const OPTIONS = "width?, sort_keys?, explicit_start?, explicit_end?, default_style?, allow_unicode?";

function toYaml(context: RenderContext, value: unknown, flow: unknown, ...options: unknown[]): string {
  const [indent, width, sortKeys = true, start = false, end = false, style] = options;
  const step = isGiven(indent) ? requireNumber(context, indent) : 2;
  const columns = isGiven(width) ? requireNumber(context, width) : 80;
  const quote = isGiven(style) ? context.str(style) : "";
  if (!["", '"', "'", "|"].includes(quote)) throw new Refusal(`does not support default_style=${context.repr(style)}`);
  // A size that makes no sense is replaced by the usual one, without an error.
  const usableStep = step > 1 && step < 10 ? step : 2;
  return writeYaml(context, value, {
    flow: isGiven(flow) ? context.truthy(flow) : undefined,
    indent: usableStep,
    width: columns < 0 ? Infinity : columns <= usableStep * 2 ? 80 : columns,
    sortKeys: context.truthy(sortKeys),
    marksStart: context.truthy(start),
    marksEnd: context.truthy(end),
    style: quote,
  });
}

function documentsOf(context: RenderContext, value: unknown): unknown[] {
  const text = textOf(context, value);
  return readYaml(text, {
    resolve: resolvePlain,
    fault: (reason, offset) => new Refusal(`cannot read line ${text.slice(0, offset).split("\n").length}. ${reason}`),
  });
}

/** What is not text is taken to be read already, and passes through. */
function passedThrough(context: RenderContext, value: unknown): unknown {
  if (context.type(value) === "Undefined") throw wrongType(context, value, "text");
  return value;
}

export const YAML_FILTERS: Declarations = {
  [`to_yaml(*, default_flow_style?, indent?, ${OPTIONS})`]: toYaml,
  [`to_nice_yaml(indent?, *, ${OPTIONS})`]: (context, value, indent = 4, ...options) =>
    toYaml(context, value, false, indent, ...options),
  "from_yaml()": (context, value) => {
    if (!isText(value)) return passedThrough(context, value);
    const [first = null, ...others] = documentsOf(context, value);
    if (others.length > 0) throw new Refusal("reads one document; use from_yaml_all for more");
    return first;
  },
  "from_yaml_all()": (context, value) => (isText(value) ? documentsOf(context, value) : passedThrough(context, value)),
};
