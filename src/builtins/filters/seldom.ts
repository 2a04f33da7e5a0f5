// The large filters that few templates use. library.ts lists their names too.
export { pprint } from "./pprint.js";
export { striptags } from "./striptags.js";
export { urlize } from "./urlize.js";
export { wordwrap } from "./wordwrap.js";
