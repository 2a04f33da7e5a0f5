// Every built-in test, under the name that templates use.
export { eq as "==", ge as ">=", gt as ">", le as "<=", lt as "<", ne as "!=" } from "./comparisons.js";
export * from "./named.js";
