// Follows JavaScript far enough to tell code from strings, comments and patterns.
import { find, type InScript } from "./position.js";

export function scriptStart(flavour: InScript["flavour"]): InScript {
  return { language: "script", flavour, opener: "", nesting: [], awaitsValue: true };
}

const IN_CODE = /["'`{}]|\/[/*]?/g;

/** What matters inside each opener. A line's end closes what cannot span lines, so that a misreading soon ends. */
const INSIDE: Readonly<Record<string, RegExp>> = {
  '"': /\\[\s\S]|["\n]/g,
  "'": /\\[\s\S]|['\n]/g,
  "`": /\\[\s\S]|`|\$\{/g,
  "//": /[\n\r\u2028\u2029]/g,
  "/*": /\*\//g,
  "/": /\\.|[/[\n]/g,
  "[": /\\.|[\]\n]/g,
};

const BEFORE_VALUE =
  /(?:[(,=:[!&|?{};*%>~^/]|(?<![+-])[+-]|(?<![\w$.])(?:return|typeof|case|do|else|in|of|void|delete|throw|yield|await))$/;

function awaitsValueAfter(code: string, otherwise: boolean): boolean {
  const end = code.trimEnd().slice(-8);
  return end === "" ? otherwise : BEFORE_VALUE.test(end);
}

export function scriptAfter(from: InScript, text: string): InScript {
  let { opener, awaitsValue } = from;
  const nesting = [...from.nesting];
  for (let at = 0; at < text.length; ) {
    const match = find(opener ? INSIDE[opener] : IN_CODE, text, at);
    if (!opener) awaitsValue = awaitsValueAfter(text.slice(at, match?.index), awaitsValue);
    if (!match) break;
    const [mark] = match;
    at = match.index + mark.length;
    if (mark[0] === "\\") continue;
    if (opener) {
      if (mark === "${") nesting.push(0);
      if (opener !== "//" && opener !== "/*") awaitsValue = mark === "${";
      opener = mark === "[" ? "[" : mark === "]" ? "/" : "";
    } else if (mark === "}" && nesting.at(-1) === 0) {
      nesting.pop();
      opener = "`";
    } else if (mark === "{" || mark === "}") {
      if (nesting.length > 0) nesting[nesting.length - 1] += mark === "{" ? 1 : -1;
      awaitsValue = true;
    } else if (mark === "/" && !awaitsValue) awaitsValue = true;
    else opener = mark;
  }
  return { ...from, opener, nesting, awaitsValue };
}
