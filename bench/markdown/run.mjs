// node bench/markdown/run.mjs [FOLDER] [--quick]
import { markdownTable, measureMarkdown } from "./measure.mjs";

const folder = process.argv.slice(2).find((argument) => argument !== "--quick");
console.log(markdownTable(measureMarkdown({ folder, slow: !process.argv.includes("--quick") })));
