import { chat } from "./chat.mjs";
import { components } from "./components.mjs";
import { line } from "./line.mjs";
import { page } from "./page.mjs";
import { report } from "./report.mjs";
import { table } from "./table.mjs";

/**
 * The template workloads. Each has its `data`, a hand-written renderer `js`, and for each template language
 * its sources by name, of which `main` is the one rendered.
 */
export const TEMPLATES = { line, table, page, report, components, chat };
