import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import { defineConfig } from "vitest/config";

const file = (path) => fileURLToPath(new URL(path, import.meta.url));

/** By default a template is interpreted until it is hot, so these tests are made to run generated code from the start. */
const COMPILED = [
  "test/{builtins,components,engine,extensions,nunjucks,syntax}/**/*.test.js",
  "test/markdown/{templates,safety}.test.js",
  "test/properties.test.js",
];

/** These run once more where Node refuses to generate code. Vitest can't read a snapshot file there. */
const INTERPRETED = [
  "test/engine/{async,environment,errors,limits,loaders,render-options,sandbox,shortcuts,values}.test.js",
  "test/extensions/{extras,fragment-cache,i18n,tags}.test.js",
  "test/markdown/{templates,safety}.test.js",
];

/**
 * `npm run test:quick` leaves these out: they start processes, browsers or watchers, or make thousands of cases.
 * Each file has a process to itself. The others share their modules, as loading those takes longer than most tests.
 */
const SLOW = [
  "test/{editors,lsp,package,playground,project,scaffold,themes}/**",
  "test/{docs,properties}.test.js",
  "test/ansible/render.test.js",
  "test/check/command.test.js",
  "test/engine/{large-templates,large-values,limits,sandbox}.test.js",
  "test/escaping/properties.test.js",
  "test/extensions/language-flags.test.js",
  "test/integrations/{contacts-example,recipes,vite,vite-versions}.test.js",
  "test/interpreter/hosts.test.js",
  "test/markdown/{capped,hosts,limits,loading}.test.js",
  "test/nunjucks/{apps,check,commands,fuzz,govuk,guards,reference,site,types,typescript}.test.js",
  "test/precompiled/{browser,conformance}.test.js",
  "test/site/{cache,cli,dest,files,many-pages,server,watch}.test.js",
  "test/site/{assets,interruptions,pictures,watch-recovery}.test.js",
  "test/site/adopted/**",
  "test/site/content/{incremental,links,publishing}.test.js",
  "test/types/{app,command,express}.test.js",
];

const ALL = ["test/**/*.test.{js,ts}"];
const [compiled, slow] = [COMPILED, SLOW].map((patterns) => new Set(globSync(patterns, { cwd: file(".") })));

function project(isSlow, isCompiled) {
  const include = globSync(ALL, { cwd: file(".") }).filter(
    (path) => slow.has(path) === isSlow && compiled.has(path) === isCompiled,
  );
  return {
    extends: true,
    resolve: { alias: isCompiled ? { "./warm-up.js": file("test/support/compile-at-once.js") } : {} },
    test: { name: `${isSlow ? "slow" : "quick"}${isCompiled ? "-compiled" : ""}`, include, isolate: isSlow },
  };
}

export default defineConfig({
  resolve: {
    alias: {
      "#markdown": file("src/markdown/load/markdown.ts"),
      "#pipeline": file("src/markdown/load/pipeline.ts"),
      "#installed": file("src/markdown/load/installed.ts"),
    },
  },
  test: {
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      ...[false, true].flatMap((isSlow) => [project(isSlow, false), project(isSlow, true)]),
      {
        extends: true,
        test: {
          name: "interpreted",
          include: INTERPRETED,
          isolate: false,
          execArgv: ["--disallow-code-generation-from-strings"],
        },
      },
    ],
  },
});
