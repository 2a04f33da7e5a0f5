// Compares the public surface of a build with the reports in api/, or with `--write` brings those up to date.
// Anything public that has no doc comment fails either way.
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";

const write = process.argv.includes("--write");
const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.entries(exports)
  .map(([path, { types }]) => [path, { types: types?.require }])
  .filter(([, { types }]) => types && !types.endsWith("opaque.d.ts"));
const scratch = mkdtempSync(join(tmpdir(), "burin-api-"));

function configFor([path, { types }]) {
  const compilerOptions = { target: "es2023", module: "nodenext", types: ["node"], strict: true, skipLibCheck: true };
  return ExtractorConfig.prepare({
    packageJsonFullPath: resolve("package.json"),
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: resolve(types),
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: entries.map(([, entry]) => resolve(entry.types)) } },
      apiReport: {
        enabled: true,
        reportFileName: path === "." ? "burin" : path.slice(2),
        reportFolder: resolve("api"),
        reportTempFolder: scratch,
        // The other entries take their unexported types from the main one.
        includeForgottenExports: path === ".",
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: "error" } },
        extractorMessageReporting: { default: { logLevel: "none" }, "ae-undocumented": { logLevel: "error" } },
      },
    },
  });
}

/** The fields of a syntax node are described with the node, and the `name` of an error with `TemplateError`. */
function isCovered({ messageId, sourceFilePath = "", sourceFileColumn, text }) {
  if (messageId !== "ae-undocumented" || sourceFileColumn === 1) return false;
  return sourceFilePath.endsWith("ast.d.ts") || (sourceFilePath.endsWith("errors.d.ts") && text.includes('"name"'));
}

mkdirSync("api", { recursive: true });
const faults = new Set();
for (const entry of entries) {
  const { apiReportChanged } = Extractor.invoke(configFor(entry), {
    localBuild: write,
    messageCallback(message) {
      message.handled = true;
      if (message.logLevel === "error" && !isCovered(message))
        faults.add(message.formatMessageWithLocation(resolve(".")));
    },
  });
  if (apiReportChanged && !write)
    faults.add(
      `The surface of burin${entry[0].slice(1)} differs from its report in api/. If that is meant: npm run api`,
    );
}
rmSync(scratch, { recursive: true, force: true });
for (const fault of faults) console.error(fault);
process.exitCode = faults.size > 0 ? 1 : 0;
