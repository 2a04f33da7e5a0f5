// For bundlers that target Node. The condition by which they are known, "module", has to lead to an ES module.
export { htmlParser, slugger, unified } from "./load-lazy.cjs";
