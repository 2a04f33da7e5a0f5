// The option `smartPunctuation`. It leaves code, URLs and the author's blocks of HTML alone.

/** A quote that `markdown_escape` has hidden has a mark after it. */
const MARKS = /["'](?!\ufdd9)|-{2,}(?!\ufdd9)|\.\.\.(?!\ufdd9)/g;
const BEFORE_OPENING = /[\s([{<“‘—–/=-]/;
/** An apostrophe that stands for dropped letters or digits at the start of a word, as in '90s and 'tis. */
const ELISION = /^(?:\d\ds?(?![\w'])|(?:tis|twas|em|til)\b(?!')|n'?(?!\S))/i;
/** What is passed over as one word: code and bare links. Or else a comment or a tag, with the mark of an author's. */
const MARKUP =
  /(<(code|kbd|samp|pre|script|style|math)[\s>][\s\S]*?(?:<\/\2>|$)|<a href="(?:http:\/\/|mailto:)?([^"]*)">\3<\/a>|<img [^<>]*>)|<!--[\s\S]*?(?:-->|$)|<(\/?)([a-z][a-z\d]*)[^<>]*>(\ufdd9?)/gi;
const HOLDS_TEXT = /^(?:p|h[1-6]|li|t[dh])$/;

/** Curls the quotes of the prose in a parser's HTML, and gives it dashes and ellipses. */
export function smartenPunctuation(html: string): string {
  let [result, copied, before] = ["", 0, " "];
  /** For each element around this place that can hold text, whether Markdown made it. */
  const arePlain: boolean[] = [];
  for (const { 0: markup, 1: word, 4: slash, 5: name = "", 6: mark, index } of html.matchAll(MARKUP)) {
    const isBreak = HOLDS_TEXT.test(name) || name === "br";
    let text = html.slice(copied, index);
    copied = index + markup.length;
    // Whether a quote opens depends on its neighbours, which may be in other elements.
    if (arePlain.at(-1))
      text = smarten(text, before, isBreak ? " " : slash && html[copied] !== "<" ? html[copied] : "a");
    before = isBreak ? " " : word ? "a" : (text.at(-1) ?? before);
    result += text + markup;
    if (HOLDS_TEXT.test(name) && slash) arePlain.pop();
    else if (HOLDS_TEXT.test(name)) arePlain.push(!mark);
  }
  return result + html.slice(copied);
}

function smarten(text: string, before: string, after: string): string {
  let openedAt = -2;
  return text.replace(MARKS, (mark: string, at: number) => {
    if (mark === "...") return "…";
    if (mark[0] === "-") return mark === "--" ? "–" : mark === "---" ? "—" : mark;
    const previous = text[at - 1] ?? before;
    const next = text[at + 1] ?? after;
    // Speech that breaks off ends in a dash and a quote, which closes.
    const closesAnyway = /\s/.test(next) || (/[-—–]/.test(previous) && /[,.;:!?)]/.test(next));
    const opens = (BEFORE_OPENING.test(previous) || (openedAt === at - 1 && previous !== mark)) && !closesAnyway;
    if (!opens || (mark === "'" && ELISION.test(text.slice(at + 1, at + 7)))) return mark === '"' ? "”" : "’";
    openedAt = at;
    return mark === '"' ? "“" : "‘";
  });
}
