// Writes dist/types: the declarations that the package's entries reach, and no others.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";

const TYPES = "./dist/types/";
const RELATIVE_IMPORT = /(?:from |import\(?)\s*"(\.[^"]+)\.js"/g;

export function writeDeclarations({ exports }) {
  const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
  const all = mkdtempSync(join(tmpdir(), "burin-types-"));
  try {
    execFileSync(process.execPath, [join(typescript, "bin/tsc"), "--outDir", all], { stdio: "inherit" });
    const reached = new Set(Object.values(exports).flatMap(({ types }) => types?.slice(TYPES.length) ?? []));
    for (const file of reached) {
      for (const [, path] of readFileSync(join(all, file), "utf8").matchAll(RELATIVE_IMPORT))
        reached.add(posix.join(posix.dirname(file), `${path}.d.ts`));
      cpSync(join(all, file), TYPES + file);
    }
  } finally {
    rmSync(all, { recursive: true, force: true });
  }
}
