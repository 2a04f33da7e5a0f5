import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { PROJECT, scratch } from "../support/scratch.js";

const APP = `import { Environment } from "burin";
try {
  console.log(new Environment().renderString("{{ '*a*'|markdown }}{{ '&copy;'|markdown(inline=true) }}"));
} catch (error) {
  console.log(error.name, error.reason);
}`;

async function bundled(name, options) {
  const outfile = join(scratch(), name);
  const stdin = { contents: APP, resolveDir: PROJECT };
  await build({ stdin, outfile, bundle: true, platform: "node", tsconfigRaw: {}, ...options });
  return { output: String(execFileSync(process.execPath, [outfile])), code: readFileSync(outfile, "utf8") };
}

it("loads unified only when it is needed", () => {
  const script = `import { Environment } from "burin";
    import { Session } from "node:inspector";
    const session = new Session();
    let isLoaded = false;
    session.connect();
    session.on("Debugger.scriptParsed", ({ params }) => (isLoaded ||= params.url.endsWith("_remark.cjs")));
    session.post("Debugger.enable");
    for (const markdown of [{ headingIds: true, alerts: true, highlight: true }, { parser: "remark" }]) {
      new Environment({ markdown }).renderString("{{ '# a &copy;'|markdown }}");
      console.log(String(isLoaded));
    }`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: PROJECT });
  expect(String(output)).toBe("false\ntrue\n");
});

it.each([
  ["app.cjs", "cjs"],
  ["app.mjs", "esm"],
])("works in %s, bundled by esbuild", async (name, format) => {
  expect((await bundled(name, { format })).output).toBe("<p><em>a</em></p>\n©\n");
});

it("leaves Markdown out under the burin-no-markdown condition", async () => {
  const { output, code } = await bundled("bare.mjs", { format: "esm", conditions: ["burin-no-markdown"] });
  expect(output).toBe("TemplateRuntimeError Markdown was left out of this bundle\n");
  expect(code).not.toMatch(/node_modules\/micromark|class MarkdownConverter|MarkdownConverter = class/);
});
