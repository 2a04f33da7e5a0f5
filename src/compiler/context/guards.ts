// Which guards a value passes at a position, and what they are told.
import type { Surroundings } from "../../runtime/guards/guard.js";
import { urlStart } from "../../runtime/guards/url.js";
import type { Analysis } from "../analyze/analysis.js";
import { atData } from "./html.js";
import type { Inner, InScript, Position } from "./position.js";

/** The guards of the ABI, in the order in which a value passes them: those of the innermost language come first. */
export const GUARD_NAMES = [
  "guardCode",
  "guardString",
  "guardPattern",
  "guardScriptComment",
  "guardScriptUrl",
  "guardStyle",
  "guardStyleText",
  "guardUrl",
  "guardByName",
  "guardTagName",
  "guardAttributeName",
  "guardComment",
  "guardDocument",
  "guardQuoted",
  "guardUnquoted",
] as const;

export type GuardName = (typeof GUARD_NAMES)[number];

export interface GuardCall {
  readonly name: GuardName;
  readonly around: Surroundings;
}

/** An analysis from which code can be made. */
export interface Guarded extends Analysis {
  /** The guards of each output that has any, by its offset. That stays the same when a dialect lowers the tree. */
  readonly guards: ReadonlyMap<number, readonly GuardCall[]>;
}

/** Leaves out what is false or undefined, so that the surroundings of several positions can be merged. */
function call(
  name: GuardName,
  around: { [Key in keyof Surroundings]: Surroundings[Key] | false | undefined } = {},
): GuardCall {
  const told: Record<string, unknown> = {};
  for (const key of Object.keys(around) as (keyof Surroundings)[])
    if (around[key] !== false && around[key] !== undefined) told[key] = around[key];
  return { name, around: told };
}

function inScript({ opener, flavour }: InScript, around: Surroundings): GuardCall[] {
  const name = /["'`]/.test(opener)
    ? "guardString"
    : opener.length === 2
      ? "guardScriptComment"
      : opener
        ? "guardPattern"
        : "guardCode";
  if (flavour === "binding" && name !== "guardString") return [];
  const own = call(name, { ...around, opener: opener || undefined, inJson: flavour === "json" });
  return flavour === "url" ? [own, call("guardScriptUrl")] : [own];
}

function inLanguage(inner: Inner, position: Position, next: string): GuardCall[] {
  const { mode, tag, attribute, syntax, last, quote } = position;
  if (inner.language === "html") {
    const own = guardsAt(inner.position, next);
    return [...own, call("guardDocument", { isFirst: inner.position.mode === "text" })];
  }
  if (inner.language === "script" || inner.language === "style") {
    const decodes = mode === "value" || position.inSvg || syntax === "xml";
    const { around } = call("guardCode", {
      decodes,
      inMarkdown: syntax === "markdown",
      before: last,
      after: next[0] === "/" && "/",
    });
    if (inner.language === "script") return inScript(inner, around);
    return [
      call(inner.opener ? "guardStyleText" : "guardStyle", {
        ...around,
        opener: inner.opener || undefined,
        isFirst: inner.atStart,
      }),
    ];
  }
  const isOpen = inner.written !== undefined;
  // A quote tells the guard that nothing follows. Otherwise only what could complete a scheme matters.
  const after = quote !== "" && next[0] === quote ? quote : /^[a-z]*:/.exec(urlStart(next))?.[0];
  const around = {
    tag,
    before: inner.written || undefined,
    after,
    isFirst: isOpen && !inner.hasData,
    continues: isOpen && inner.hasData,
  };
  return [inner.language === "url" ? call("guardUrl", { ...around, attribute }) : call("guardByName", around)];
}

/** A `<` in a script that was taken for text, as in `i<n;`, leads to names that no page has. */
const ODD_NAME = /[^\w\0:@./-]/;

/** `next` is the start of the author's text after the value, or empty. */
export function guardsAt(from: Position, next: string): GuardCall[] {
  const position = atData(from);
  const { mode, tag, attribute, written, hasData, quote, inner } = position;
  if (mode === "tagName" || mode === "attributeName") {
    if (ODD_NAME.test(tag + attribute)) return [];
    const around = {
      tag,
      before: written || undefined,
      isFirst: !hasData,
      continues: hasData,
      inMarkdown: from.syntax === "markdown",
    };
    return [
      mode === "tagName"
        ? call("guardTagName", around)
        : call("guardAttributeName", { ...around, after: /^\s*=/.test(next) && "=" }),
    ];
  }
  if (mode === "comment") return /^-?!?>/.test(next) ? [call("guardComment", { before: position.last })] : [];
  const guards = inner ? inLanguage(inner, position, next) : [];
  if (mode !== "value") return guards;
  if (quote) return [...guards, call("guardQuoted", { opener: quote === "'" && quote })];
  return [
    ...guards,
    call("guardUnquoted", {
      isFirst: !written && !hasData,
      continues: !written && hasData,
      after: /^\s/.test(next) && " ",
      mayGoOn: !/^[\s>]/.test(next),
    }),
  ];
}

/** Positions of one place differ only in ways that their guards can allow for together. */
export function placeOf(from: Position): string {
  const { mode, quote, inner } = atData(from);
  if (inner?.language === "script" || inner?.language === "style")
    return `${mode}${quote} ${inner.language}${inner.opener}`;
  return mode === "value" ? mode + quote : mode.endsWith("Name") ? "tag" : "text";
}
