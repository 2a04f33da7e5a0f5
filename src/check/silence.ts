// The comments that silence findings: `burin-ignore` for one line, and `burin-ignore-file` for a whole template.

import { didYouMean } from "../errors/suggest.js";
import type { Syntax } from "../lexer/syntax.js";
import type { Span } from "../parser/ast.js";
import { literally } from "../support/literally.js";
import { contains, type TemplateFile } from "./file.js";
import { type Finding, finding, SEVERITIES } from "./findings.js";

/** A comment, the codes that it names, and the part of the source that it covers. With no codes it covers all. */
interface Silencer extends Span {
  readonly codes: readonly string[];
  readonly comment: Span;
}

/** A comment that has its line to itself covers the next line that is not blank. Any other covers its own. */
function lineCovered(source: string, comment: Span): Span {
  const start = source.slice(0, comment.start).search(/(?<![^\r\n])[^\r\n]*$/);
  const rest = source.slice(comment.end);
  const isAlone = source.slice(start, comment.start).trim() === "";
  return { start, end: comment.end + (rest.match(isAlone ? /^\s*[^\r\n]*/ : /^[^\r\n]*/)?.[0].length ?? 0) };
}

function silencersOf(file: TemplateFile, syntax: Syntax): Silencer[] {
  const { source } = file;
  if (!source.includes("burin-ignore")) return [];
  const words = "\\s*burin-ignore(-file)?(?![\\w-]*\\w)";
  const forms = [
    `${literally(syntax.commentStartString)}[-+]?${words}([^]*?)[-+]?${literally(syntax.commentEndString)}`,
  ];
  if (syntax.lineCommentPrefix) forms.push(`${literally(syntax.lineCommentPrefix)}${words}(.*)`);
  const texts = [...file.all("Text"), ...file.all("Literal")];
  return forms.flatMap((form) =>
    [...source.matchAll(new RegExp(form, "g"))].flatMap(({ 0: text, 1: isForFile, 2: rest, index }) => {
      const comment = { start: index, end: index + text.length };
      // In a `raw` block or a string it is no comment.
      if (texts.some((node) => contains(node, comment))) return [];
      const codes = rest.split(/(?:^|\s)--/)[0].match(/[^\s,:]+/g) ?? [];
      return [{ codes, comment, ...(isForFile ? { start: 0, end: source.length } : lineCovered(source, comment)) }];
    }),
  );
}

/** The findings that no comment silences, and one for each code in a comment that does not exist. */
export function unsilenced(findings: readonly Finding[], file: TemplateFile, syntax: Syntax): Finding[] {
  const silencers = silencersOf(file, syntax);
  const misspelt = silencers.flatMap(({ codes, comment }) =>
    codes
      .filter((code) => !Object.hasOwn(SEVERITIES, code))
      .map((code) => {
        const hint = didYouMean(code, Object.keys(SEVERITIES)) ?? 'Put " -- " before an explanation.';
        return finding("unknown-code", file.find(code, comment), `No diagnostic has the code "${code}"`, hint);
      }),
  );
  const isSilenced = ({ code, start: at }: Finding): boolean =>
    silencers.some(({ codes, start, end }) => start <= at && at <= end && (codes.length === 0 || codes.includes(code)));
  return [...findings, ...misspelt].filter((found) => !isSilenced(found));
}
