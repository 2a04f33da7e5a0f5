// Prints the microseconds that importing an engine takes, and those until its first render of `page` is done too.
import { ENGINES } from "./engines.mjs";
import { page } from "./workloads/page.mjs";

const { module, language, load } = ENGINES[process.argv[2]];
const start = performance.now();
const elapsed = () => (performance.now() - start) * 1000;
await import(module);
const times = { import: elapsed() };
if (page[language]) {
  (await load())(page)(page.data);
  times["import-and-page"] = elapsed();
}
console.log(JSON.stringify(times));
