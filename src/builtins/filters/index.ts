// Every built-in filter, under the name that templates use.
export * from "./everyday.js";
// `export *` leaves out this one name.
export { default } from "./everyday.js";
export * from "./seldom.js";
