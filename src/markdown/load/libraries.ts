// The libraries behind Markdown. In Node each is loaded when it is first used. package.json says what "#pipeline" is.
import * as load from "#pipeline";
import { TemplateRuntimeError } from "../../errors/errors.js";

function onFirstUse<Library>(name: string, read: () => Library): () => Library {
  let library: Library | undefined;
  return () => {
    try {
      library ??= read();
      return library;
    } catch (cause) {
      if (cause instanceof TemplateRuntimeError) throw cause;
      throw new TemplateRuntimeError(`${name} could not be loaded: ${cause}`, {
        cause,
        hint: `If your program loads ${name} with import(), import it statically or set the condition "burin-eager".`,
      });
    }
  };
}

export const loadUnified = /* @__PURE__ */ onFirstUse("unified", () => load.unified());
export const loadSlugger = /* @__PURE__ */ onFirstUse("github-slugger", () => load.slugger().default);
export const loadHtmlParser = /* @__PURE__ */ onFirstUse("htmlparser2", () => load.htmlParser().Parser);
