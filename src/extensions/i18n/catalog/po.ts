// Reads the text of a `.po` file through gettext-parser, which gives no line numbers and lets broken lines pass.
// So each line is checked here first, and each translation is marked with its line on the way in.
import { po } from "gettext-parser";
import { catalogError, type Entry, type Fault, type Form } from "./entry.js";

const LINE = /^\s*(msgctxt|msgid_plural|msgid|msgstr(?:\[(\d+)\])?)?\s*((?:"(?:\\.|[^"\\])*"\s*)*)(#.*)?$/s;
const CONTROLS: Readonly<Record<string, string | undefined>> = { a: "\x07", b: "\b", f: "\f", v: "\v" };

/** Which keywords may stand after each. `""` is the start or the end of the file. */
const FOLLOWERS: Readonly<Record<string, readonly string[]>> = {
  "": ["msgid", "msgctxt", ""],
  msgctxt: ["msgid"],
  msgid: ["msgstr", "msgid_plural"],
  msgid_plural: ["msgstr[0]"],
  msgstr: ["msgid", "msgctxt", ""],
};

function followersOf(keyword: string): readonly string[] {
  return FOLLOWERS[keyword] ?? [...FOLLOWERS.msgstr, `msgstr[${Number(keyword.slice(7, -1)) + 1}]`];
}

/** Spells out the escapes of C that gettext-parser does not know. Those with numbers stand for bytes. */
function spellOut(strings: string, decodeBytes: (bytes: Uint8Array) => string): string {
  return strings.replace(/((?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+)|\\(.)/g, (whole, numbers?: string, letter = "") => {
    if (numbers === undefined) return CONTROLS[letter] ?? whole;
    const codes = numbers.split("\\").slice(1);
    const bytes = Uint8Array.from(codes, (code) => Number(code[0] === "x" ? `0${code}` : `0o${code}`));
    return decodeBytes(bytes).replace(/["\\]/g, "\\$&");
  });
}

function unmark(marked: string): Required<Form> {
  const colon = marked.indexOf(":");
  return { line: Number(marked.slice(0, colon)), text: marked.slice(colon + 1) };
}

/** The entries of a `.po` file that are not obsolete, and a fault for each that a later one replaces. */
export function readPo(
  text: string,
  name: string | undefined,
  decodeBytes: (bytes: Uint8Array) => string,
): { entries: Entry[]; faults: Fault[] } {
  const fail = (line: number, reason: string): never => {
    throw catalogError([{ line, reason }], name);
  };
  /** The line on which each entry's translation starts. */
  const starts = new Set<number>();
  let previous = "";
  const advance = (keyword: string, line: number): void => {
    const wanted = followersOf(previous);
    if (!wanted.includes(keyword)) fail(line, `Expected ${wanted[0]}, found ${keyword || "the end of the file"}`);
    previous = keyword;
  };
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const marked = lines.map((source, index) => {
    const line = index + 1;
    const [, keyword = "", form = "0", strings, comment = ""] = LINE.exec(source) ?? fail(line, complaint(source));
    if (keyword) advance(keyword, line);
    else if (strings && !previous) fail(line, complaint(source));
    const isTranslation = keyword.startsWith("msgstr");
    if (isTranslation && form === "0") starts.add(line);
    return `${keyword} ${isTranslation ? `"${line}:"` : ""}${spellOut(strings, decodeBytes)}${strings ? "" : comment}`;
  });
  advance("", lines.length);

  const entries = Object.values(parse(marked).translations)
    .flatMap((messages) => Object.values(messages))
    .map(({ msgctxt = "", msgid, msgid_plural, msgstr, comments }) => ({
      context: msgctxt,
      message: msgid,
      plural: msgid_plural,
      forms: msgstr.map(unmark),
      flags: comments?.flag?.split(/[\s,]+/) ?? [],
    }));
  for (const { forms } of entries) starts.delete(forms[0].line);
  return {
    entries,
    faults: Array.from(starts, (line) => ({ line, reason: "This message is given again further on" })),
  };
}

/** Obsolete entries are dropped unread, along with the flags above them, which must not pass to the next entry. */
function parse(lines: readonly string[]): ReturnType<typeof po.parse> {
  const kept: string[] = [];
  for (const line of lines) {
    if (!line.startsWith(" #~")) kept.push(line);
    else while (kept.at(-1)?.startsWith(" #")) kept.pop();
  }
  return po.parse(kept.join("\n"));
}

function complaint(source: string): string {
  if (/^\s*(msg\S+\s*)?"/.test(source)) return 'The quotes on this line do not pair up. Inside a string, write \\"';
  if (/^\S+\.[pm]ot?$/.test(source)) return "This is a path. Give loadCatalog() the content of the file";
  if (/[\0\ufffd]/.test(source)) return "This is not text. Give loadCatalog() the bytes of a .mo file, not a string";
  return `Expected a comment, or a keyword such as msgid with "quoted text", found ${JSON.stringify(source.slice(0, 40))}`;
}
