// Every built-in filter, under the name that templates use.
export { groupby, max, min, sum, unique } from "./aggregate.js";
export { capitalizeFilter as capitalize, lower, title, upper } from "./case.js";
export { attr, defaultFilter as d, defaultFilter as default, string, tojson } from "./general.js";
export { escapeFilter as e, escapeFilter as escape, forceescape, safe, urlencode, xmlattr } from "./html.js";
export { abs, filesizeformat, floatFilter as float, intFilter as int, round } from "./numbers.js";
export { batch, slice } from "./partition.js";
export { pprint } from "./pprint.js";
export { map, reject, rejectattr, select, selectattr } from "./select.js";
export { first, items, join, last, length as count, length, list, random, reverse } from "./sequences.js";
export { dictsort, sort } from "./sort.js";
export { striptags } from "./striptags.js";
export { centerFilter as center, format, indent, replaceFilter as replace, trim, truncate, wordcount } from "./text.js";
export { urlize } from "./urlize.js";
export { wordwrap } from "./wordwrap.js";
