// Holds the layers that docs/architecture.md describes: a folder imports only from those listed before it.
// Imports of types count too.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";

const root = process.argv[2] ?? "src";

const LAYERS = [
  "errors/",
  "support/",
  "lexer/",
  "parser/",
  "runtime/state/",
  "runtime/values/",
  "runtime/guards/",
  "runtime/execution/",
  "runtime/calls/",
  "runtime/operators/",
  "runtime/templates/",
  "builtins/",
  "loaders/",
  "markdown/",
  "abi/",
  "compiler/analyze/",
  "compiler/context/",
  "compiler/common/",
  "compiler/emit/",
  "compiler/interpret/",
  "compiler/",
  "check/",
  "environment/",
  "components/",
  "extensions/",
  "nunjucks/",
  "precompiled/",
  "integrations/",
  "system/",
  "data/",
  "project/",
  "site/html/",
  "site/model/",
  "site/ledger/",
  "site/engine/",
  "site/content/",
  "site/render/",
  "site/write/",
  "site/plugins/",
  "site/presets/",
  "site/site-view.ts",
  "site/build.ts",
  "site/serve/",
  "site/index.ts",
  "tools/",
  "lsp/",
  "cli/",
  "index.ts",
];

/** What `burin/runtime` is made of. It renders precompiled templates, so it must not pull in the compiler. */
const RUNTIME =
  /^(support\/|runtime\/|builtins\/|markdown\/|abi\/|extensions\/|components\/(?!index|slot-tag)|environment\/(base-environment|template|options)\.|precompiled\/(index|environment|format|filters|globals|core|shared-exports)\.)/;
const COMPILER = /^(lexer\/|parser\/|compiler\/|check\/|environment\/(rendering-)?environment\.)/;
const NODE_ALLOWED =
  /^(system\/|data\/|project\/|site\/|tools\/|lsp\/|cli\/|compiler\/memory\.|loaders\/filesystem\.|markdown\/load\/installed\.|extensions\/ansible\/|nunjucks\/api\/loaders\.|integrations\/(express|vite|roots)\.)/;
const PUBLIC =
  /^(extensions\/|support\/|errors\/errors\.|runtime\/(values\/(markup|values)|state\/public-types|operators\/strftime)\.)/;

const layerOf = (file) => LAYERS.findIndex((layer) => file.startsWith(layer));

/** Each rule gets the importing file, the imported one, and what kind of import it is. */
const RULES = [
  [(from, to, { local }) => local && layerOf(to) > layerOf(from), "a folder imports only from the layers before it"],
  [
    (from, to, { types }) => !types && RUNTIME.test(from) && COMPILER.test(to),
    "the runtime must not load the lexer, parser or compiler",
  ],
  [
    (from, to, { types }) => !types && to.startsWith("node:") && !NODE_ALLOWED.test(from),
    "the engine must run without Node's modules",
  ],
  [
    (from, to) => to.endsWith("/string-methods.ts") && !/^(runtime|builtins|abi)\//.test(from),
    "the bundle of the engine must not export these, or V8 stops inlining them",
  ],
  [
    (from, to, { local, types }) => local && !types && from.startsWith("extensions/") && !PUBLIC.test(to),
    "extensions must stand on the public API alone",
  ],
  [
    (from, to) => from.startsWith("site/plugins/") && /^site\/(ledger|engine|content|write)\//.test(to),
    "a built-in plugin must reach the build only through what every plugin is given",
  ],
];

const IMPORT =
  /^(?:import|export)( type)?(?:[^;"]*from)? "([^"]+)"|(typeof )?\b(?:import|require|getBuiltinModule(?:\?\.)?)\("([^"]+)"\)/gm;

const faults = [];
for (const entry of readdirSync(root, { recursive: true })) {
  const file = entry.replaceAll("\\", "/");
  if (!/\.(ts|cjs|js)$/.test(file)) continue;
  if (layerOf(file) < 0) faults.push(`${root}/${file} is in no layer`);
  for (const [, type, named, typeOf, called] of readFileSync(join(root, file), "utf8").matchAll(IMPORT)) {
    const specifier = named ?? called;
    const kind = { local: specifier.startsWith("."), types: Boolean(type ?? typeOf) };
    const target = kind.local ? posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts") : specifier;
    for (const [breaks, rule] of RULES)
      if (breaks(file, target, kind)) faults.push(`${root}/${file} imports ${specifier}: ${rule}`);
  }
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
