// Every method, as `type_name`. Each is an export of its own, so that a bundle holds only those that it can reach.
export * from "./bytes.js";
export * from "./date.js";
export * from "./dict.js";
export * from "./list.js";
export * from "./markup.js";
export * from "./number.js";
export * from "./set.js";
export * from "./str.js";
