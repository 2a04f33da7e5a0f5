// Every built-in global function.
export { dict, namespace, range } from "./containers.js";
export { lipsum } from "./lipsum.js";
export { cycler, joiner } from "./stateful.js";
