// Every built-in global function, and the attributes of `dict`.
export { dict, dictStatics, namespace, range } from "./containers.js";
export { lipsum } from "./lipsum.js";
export { cycler, joiner } from "./stateful.js";
