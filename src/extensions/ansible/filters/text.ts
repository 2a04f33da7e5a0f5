import type { RenderContext } from "../../../runtime/state/public-types.js";
import { type Declarations, Refusal } from "../signature.js";
import { requireNumber, requireText, textOf } from "../values.js";

/** For each style: what starts each line, and the lines that open and close the comment. */
const STYLES = new Map([
  ["plain", ["# ", "", ""]],
  ["erlang", ["% ", "", ""]],
  ["c", ["// ", "", ""]],
  ["cblock", [" * ", "/*", " */"]],
  ["xml", [" - ", "<!--", "-->"]],
]);

/** The lines are: `beginning`, some of `prefix`, the text with `decoration` before each line, some of `postfix`, `end`. */
function comment(context: RenderContext, value: unknown, style: unknown = "plain", ...options: unknown[]): string {
  const usual = STYLES.get(context.str(style));
  if (!usual) throw new Refusal(`has no style ${context.repr(style)}; use ${[...STYLES.keys()].join(", ")}`);
  const [prefixCount = 1, postfixCount = 1, ...texts] = options;
  const given = texts.map((text) => (text === undefined ? undefined : textOf(context, text)));
  const [newline = "\n", decoration = usual[0], beginning = usual[1], end = usual[2]] = given;
  const bare = decoration.trimEnd();
  const [prefix = bare, postfix = bare] = given.slice(4);
  const repeated = (line: string, count: unknown): string => {
    const times = Math.max(0, requireNumber(context, count));
    context.reserve(line.length * times);
    return line.repeat(times);
  };
  const lines = textOf(context, value).split(newline);
  context.reserve(lines.reduce((length, line) => length + line.length + decoration.length, 0));
  const body = lines.map((line) => decoration + line).join(newline);
  return [
    beginning && beginning + newline,
    prefix && repeated(prefix === newline ? newline : prefix + newline, prefixCount),
    body.replaceAll(decoration + newline, () => bare + newline),
    repeated(newline + postfix, postfixCount),
    end && newline + end,
  ].join("");
}

export const TEXT_FILTERS: Declarations = {
  "comment(style?, *, prefix_count?, postfix_count?, newline?, decoration?, beginning?, end?, prefix?, postfix?)":
    comment,
  "quote()": (context, value) => {
    const text = value === null ? "" : textOf(context, value);
    return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'"'"'`)}'`;
  },
  "split(sep?, maxsplit?)": (context, value, separator = null, most = -1) => {
    const text = requireText(context, value);
    const limit = requireNumber(context, most);
    if (separator === "") throw new Refusal("needs a separator that is not empty");
    if (separator === null) {
      const words = [...text.matchAll(/\S+/g)];
      const whole = words.slice(0, limit < 0 ? undefined : limit).map(([word]) => word);
      return whole.length < words.length ? [...whole, text.slice(words[limit].index)] : whole;
    }
    const between = requireText(context, separator);
    const parts = text.split(between);
    return limit < 0 || parts.length <= limit ? parts : [...parts.slice(0, limit), parts.slice(limit).join(between)];
  },
};
