// The first line of a fence, as MkDocs, VitePress, Docusaurus, Hugo, Zola and rustdoc write it.

/** What a fence says about its code. */
export interface Fence {
  readonly language: string;
  /** All that follows the language. */
  readonly meta: string;
  readonly title?: string | undefined;
  /** The ranges of marked lines, counted from 1. */
  readonly marked?: readonly (readonly [from: number, to: number])[] | undefined;
  /** The number of the first line, if the lines are numbered. */
  readonly firstNumber?: number | undefined;
}

const LANGUAGE = /^(?:\{\s*\.)?([\w+#.-]+)(?![\w+#.-]*=)/;
const TITLE = /\b(?:title|name|filename)=(?:"([^"]*)"|'([^']*)'|([^\s,}]+))|(?<!=)\[(.+)\]/;
const MARKED = /\bhl_lines=("[^"]*"|'[^']*'|\[[^\]]*\]|[\d -]+)|\{(\d[\d,\s-]*)/;
const NUMBERED = /(?<![\w-])(?:linenums|linenos|line-numbers|showLineNumbers)\b(?:=["']?(\w+))?/;

/** Reads what follows a fence's backticks. Without `hasSettings`, only the first word means anything. */
export function readFence(info: string, hasSettings: boolean): Fence {
  if (/^\w*$/.test(info)) return { language: info, meta: "" };
  if (!hasSettings || info.length > 1000) {
    const [language] = info.split(/\s/, 1);
    return { language, meta: info.slice(language.length).trim() };
  }
  const [named = "", language = ""] = LANGUAGE.exec(info) ?? [];
  const meta = info.slice(named.startsWith("{") ? 0 : named.length).trim();
  const title = TITLE.exec(meta);
  const settings = title ? meta.replace(title[0], "") : meta;
  const ranges = MARKED.exec(settings)?.slice(1).join("") ?? "";
  const numbered = NUMBERED.exec(settings);
  const start = /\blinenostart=(\d+)/.exec(settings)?.[1] ?? numbered?.[1] ?? "";
  return {
    language,
    meta,
    title: title?.slice(1).join("") || undefined,
    marked: Array.from(ranges.matchAll(/(\d+)(?:-(\d+))?/g), ([, from, to = from]) => [Number(from), Number(to)]),
    firstNumber: numbered && numbered[1] !== "false" ? Number(/^\d{1,9}$/.test(start) ? start : 1) : undefined,
  };
}
