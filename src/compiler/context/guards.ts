// Which guards a value passes at a position, and what they are told.
import type * as abi from "../../abi/abi.js";
import type { Surroundings } from "../../runtime/guards/guard.js";
import { urlStart } from "../../runtime/guards/url.js";
import type { Analysis } from "../analyze/analysis.js";
import { atData } from "./html.js";
import { DATA, type Inner, type InScript, type Position } from "./position.js";

export type GuardName = Extract<keyof typeof abi, `guard${string}`>;

export interface GuardCall {
  readonly name: GuardName;
  readonly around: Surroundings;
}

/** An analysis from which code can be made. */
export interface Guarded extends Analysis {
  /** The guards of each output that has any, by its offset. That stays the same when a dialect lowers the tree. */
  readonly guards: ReadonlyMap<number, readonly GuardCall[]>;
}

type Draft = { [Key in keyof Surroundings]: Surroundings[Key] | false | undefined };

/** Leaves out what is false or undefined, so that the surroundings of several positions can be merged. */
function call(name: GuardName, draft: Draft = {}): GuardCall {
  const around: Record<string, unknown> = {};
  for (const key of Object.keys(draft) as (keyof Draft)[])
    if (draft[key] !== false && draft[key] !== undefined) around[key] = draft[key];
  return { name, around };
}

/** By what is open in a script. Any other opener is a quote. */
const SCRIPT_GUARDS: Readonly<Record<string, GuardName>> = {
  "": "guardCode",
  "//": "guardScriptComment",
  "/*": "guardScriptComment",
  "/": "guardPattern",
  "[": "guardPattern",
};

function inScript({ opener, flavour }: InScript, around: Draft): GuardCall[] {
  const name = SCRIPT_GUARDS[opener] ?? "guardString";
  if (flavour === "binding" && name !== "guardString") return [];
  const own = call(name, { ...around, inJson: flavour === "json" });
  return flavour === "url" ? [own, call("guardScriptUrl")] : [own];
}

function endsValue(next: string, quote: string): boolean {
  return quote ? next[0] === quote : /^[\s>]/.test(next);
}

function inLanguage(inner: Inner, position: Position, next: string): GuardCall[] {
  const { mode, tag, attribute, syntax, last, quote } = position;
  if (inner.language === "html") {
    const own = guardsAt(inner.position, next);
    return [...own, call("guardDocument", { isFirst: inner.position.mode === "text" })];
  }
  if (inner.language === "script" || inner.language === "style") {
    const around: Draft = {
      opener: inner.opener || undefined,
      decodes: mode === "value" || position.inSvg || syntax === "xml",
      inMarkdown: syntax === "markdown",
      before: last?.replace(DATA, "") || undefined,
      continues: last?.endsWith(DATA),
      after: next[0] === "/" && "/",
    };
    if (inner.language === "script") return inScript(inner, around);
    return [inner.opener ? call("guardStyleText", around) : call("guardStyle", { ...around, isFirst: inner.atStart })];
  }
  const isOpen = inner.written !== undefined;
  const around = {
    tag,
    before: inner.written || undefined,
    // Only what could complete a scheme matters.
    after: /^[a-z]*:/.exec(urlStart(next))?.[0],
    mayGoOn: !endsValue(next, quote),
    isFirst: isOpen && !inner.hasData,
    continues: isOpen && inner.hasData,
  };
  return [inner.language === "url" ? call("guardUrl", { ...around, attribute }) : call("guardByName", around)];
}

/** A `<` in a script that was taken for text, as in `i<n;`, leads to names that no page has. */
const ODD_NAME = /[^\w\0:@./-]/;

/** Those of the innermost language come first. `next` is the start of the author's text after the value, or empty. */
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
      mayGoOn: !endsValue(next, quote),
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
