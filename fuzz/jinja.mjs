// Real Jinja2, in long-running Python processes.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

const ORACLE = fileURLToPath(new URL("oracle.py", import.meta.url));

async function* linesOf(stream) {
  let pending = "";
  for await (const chunk of stream.setEncoding("utf8")) {
    const lines = (pending + chunk).split("\n");
    pending = lines.pop();
    yield* lines;
  }
}

function startProcess(python) {
  const child = spawn(python, [ORACLE], { stdio: ["pipe", "pipe", "inherit"] });
  const answers = linesOf(child.stdout);
  // A process that is missing or has died shows as the end of its answers.
  child.on("error", () => {});
  child.stdin.on("error", () => {});
  return {
    async record(testCase) {
      child.stdin.write(`${JSON.stringify(testCase)}\n`);
      const { done, value } = await answers.next();
      if (done) throw new Error(`"${python} ${ORACLE}" gave no answer. It needs Python 3.11 with Jinja2 3.1.`);
      return JSON.parse(value);
    },
    stop: () => child.stdin.end(),
  };
}

/** Starts the oracle, in processes that take turns. `record(case)` gives the case with Jinja2's `output` or `error`. */
export function startJinja(python, count = 2) {
  const processes = Array.from({ length: count }, () => startProcess(python));
  let turn = 0;
  return {
    record: (testCase) => processes[turn++ % count].record(testCase),
    stop() {
      for (const each of processes) each.stop();
    },
  };
}
