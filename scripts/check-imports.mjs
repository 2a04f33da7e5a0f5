// Holds the one-way imports that docs/architecture.md describes. Imports of types alone do not count.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";

const root = process.argv[2] ?? "src";
const TOOLS = /^(site|cli)\//;
const RUNTIME =
  /^(runtime\/|builtins\/|markdown\/|extensions\/|precompiled\/(index|environment|format|filters|globals|core)\.|(common|template|options|base-environment|errors)\.)/;
const COMPILER = /^(lexer\/|parser\/|compiler\/|environment\.|index\.)/;
const NODE_ALLOWED = /^(site\/|cli\/|loaders\/filesystem\.|integrations\/(express|vite|roots)\.)/;
const PUBLIC = /^(extensions\/|errors\.|runtime\/(markup|api)\.|builtins\/strftime\.)/;

const rules = [
  [(from, to) => RUNTIME.test(from) && COMPILER.test(to), "the runtime must not import the lexer, parser or compiler"],
  [(from, to) => !TOOLS.test(from) && TOOLS.test(to), "the engine must not import site/ or cli/"],
  [(from, to) => from.startsWith("site/") && to.startsWith("cli/"), "site/ must not import cli/"],
  [(from, to) => to.startsWith("node:") && !NODE_ALLOWED.test(from), "only the file loader may use Node's modules"],
  [
    (from, to, local) => from.startsWith("extensions/") && local && !PUBLIC.test(to),
    "extensions must stand on the public API alone",
  ],
];

const IMPORT =
  /^(?:import|export)(?! type)(?:[^;"]*from)? "([^"]+)"|(?<!typeof )\b(?:import|require|getBuiltinModule(?:\?\.)?)\("([^"]+)"\)/gm;
const faults = [];
for (const entry of readdirSync(root, { recursive: true })) {
  const file = entry.replaceAll("\\", "/");
  if (!/\.(ts|cjs)$/.test(file)) continue;
  for (const match of readFileSync(join(root, file), "utf8").matchAll(IMPORT)) {
    const specifier = match[1] ?? match[2];
    const local = specifier.startsWith(".");
    const target = local ? posix.join(posix.dirname(file), specifier) : specifier;
    for (const [breaks, rule] of rules)
      if (breaks(file, target, local)) faults.push(`${root}/${file} imports ${specifier}: ${rule}`);
  }
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
