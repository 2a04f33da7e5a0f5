import { list, parsed, words } from "./shared.mjs";

const on = (value, filters) => filters.split("; ").map((filter) => `${value}|${filter}`);

/** A call of every filter whose work grows with its input. */
export const FILTER_CALLS = [
  ...on("text", "capitalize; center(10); escape; forceescape; indent; length; list; lower; upper; title; trim"),
  ...on("text", "replace('a', 'bb'); reverse; striptags; truncate(text|length // 2); urlencode; urlize; wordcount"),
  ...on("text", "wordwrap(40); tojson; pprint; string; safe; float; int; last; nl2br; linebreaks; slugify"),
  ...on("text", "truncatechars(text|length // 2); truncatewords(numbers|length // 2); regex_replace('a+', 'b')"),
  ...on("word", "wordwrap(40); urlize; title; striptags; trim('x')"),
  ...on("pattern", "format(n=1)"),
  ...on("numbers", "batch(3)|list; slice(3)|list; join(','); max; min; sum; sort; unique|list; reverse|list"),
  ...on("numbers", "select('odd')|list; reject('odd')|list; map('abs')|list; tojson; pprint; string"),
  ...on("records", "groupby('name')|list; sort(attribute='name'); unique(attribute='name')|list; sum('id')"),
  ...on("records", "selectattr('id', 'odd')|list; rejectattr('id', 'odd')|list; map(attribute='id')|list"),
  ...on("mapping", "dictsort; items|list; xmlattr; urlencode; tojson; length"),
];

/** The input of the calls, in proportion to `size`. */
export const filterData = (size) =>
  parsed({
    text: list(size / 10, (index) => `${words(7, index)} <b>é😀</b> &amp; www.example.com/${index}\n`).join(""),
    word: "x".repeat(size * 5),
    pattern: "%(n)d ".repeat(size),
    numbers: list(size, (index) => (index * 7919) % 1_000_003),
    records: list(size, (id) => ({ id, name: `name${(id * 7919) % (size / 2)}` })),
    mapping: Object.fromEntries(list(size, (index) => [`key${(index * 7919) % 1_000_003}`, index])),
  });
