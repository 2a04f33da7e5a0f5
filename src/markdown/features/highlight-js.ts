// `highlight: true`: highlight.js, with only the languages that the texts use.
import type { HLJSApi, LanguageFn } from "highlight.js";
import { requireInstalled } from "#installed";
import { detached } from "../../support/detached.js";
import { languageFile } from "./language-names.js";
import { requirePackage } from "./packages.js";

/** Each language has an instance of its own, so that its output never depends on which others were met before. */
const instances = new Map<string, HLJSApi>();
/** Some names that are no language, so that `text` or `mermaid` is not looked for again and again. */
const unknown = new Set<string>();
const MOST_UNKNOWN = 100;

function loadCore(): HLJSApi {
  const otherwise = "import a highlighter and pass a function (code, language)";
  return requirePackage("highlight.js/lib/core", "highlight", otherwise) as HLJSApi;
}

/** The languages that a grammar hands parts of its text to, as HTML does to CSS. */
function embeddedIn(part: unknown, seen = new Set<unknown>()): string[] {
  if (typeof part !== "object" || part === null || seen.has(part)) return [];
  seen.add(part);
  return Object.entries(part).flatMap(([key, value]) => (key === "subLanguage" ? value : embeddedIn(value, seen)));
}

function register(hljs: HLJSApi, file: string): void {
  if (hljs.listLanguages().includes(file)) return;
  try {
    hljs.registerLanguage(file, requireInstalled(`highlight.js/lib/languages/${file}`) as LanguageFn);
  } catch (error) {
    if ((error as { code?: string }).code === "MODULE_NOT_FOUND") return;
    throw error;
  }
  for (const name of embeddedIn(hljs.getLanguage(file))) register(hljs, languageFile(name));
}

function instanceFor(file: string): HLJSApi | undefined {
  if (instances.has(file) || unknown.has(file) || !/^[a-z\d-]{1,40}$/.test(file)) return instances.get(file);
  const hljs = loadCore().newInstance();
  register(hljs, file);
  if (hljs.getLanguage(file)) instances.set(file, hljs);
  else if (unknown.size < MOST_UNKNOWN) unknown.add(file);
  return instances.get(file);
}

/** The code as highlighted HTML, or `undefined` if highlight.js does not know the language. */
export function highlightWithHljs(code: string, name: string): string | undefined {
  const language = detached(languageFile(name.toLowerCase()));
  return instanceFor(language)?.highlight(code, { language, ignoreIllegals: true }).value;
}
