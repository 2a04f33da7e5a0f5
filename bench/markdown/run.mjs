// node bench/markdown/run.mjs [--quick]
import { markdownTable, measureMarkdown } from "./measure.mjs";

console.log(markdownTable(measureMarkdown({ slow: !process.argv.includes("--quick") })));
