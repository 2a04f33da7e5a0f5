// The libraries behind Markdown. In the build for Node, each is loaded when it is first asked for.
// biome-ignore-all assist/source/organizeImports: the stand-in has to be there before unified is evaluated
import { removeStandIn } from "./document-stand-in.js";
import * as unifiedPackages from "./unified.js";
import GithubSlugger from "github-slugger";
import { Parser } from "htmlparser2";

removeStandIn();

export const loadUnified = (): typeof unifiedPackages => unifiedPackages;
export const loadSlugger = (): typeof GithubSlugger => GithubSlugger;
export const loadHtmlParser = (): typeof Parser => Parser;
