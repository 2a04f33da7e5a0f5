// Gives the libraries where modules can't be loaded late and synchronously, as in browsers.
// biome-ignore-all assist/source/organizeImports: the stand-in has to be there before unified is evaluated
import { removeStandIn } from "./document-stand-in.js";
import * as unifiedPackages from "./unified.js";
import GithubSlugger from "github-slugger";
import { Parser } from "htmlparser2";

removeStandIn();

export function unified(): typeof unifiedPackages {
  return unifiedPackages;
}

export function slugger(): { default: typeof GithubSlugger } {
  return { default: GithubSlugger };
}

export function htmlParser(): { Parser: typeof Parser } {
  return { Parser };
}
