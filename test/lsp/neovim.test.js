// Runs the server under a real client, set up as the manual says. `NVIM_PATH` names a Neovim that is not on PATH.
import { execFile, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { PROJECT, scratchProject } from "../support/scratch.js";

const NVIM = process.env.NVIM_PATH ?? "nvim";

test("Neovim shows diagnostics, completes, and jumps to a definition", async (context) => {
  const version = /NVIM v(\d+)\.(\d+)/.exec(spawnSync(NVIM, ["--version"], { encoding: "utf8" }).stdout ?? "");
  if (!version && process.env.CI_REQUIRE_BROWSER)
    throw new Error("CI_REQUIRE_BROWSER is set, but Neovim was not found");
  if (!version) context.skip("Neovim was not found");
  const manual = readFileSync(join(PROJECT, "docs/checking.md"), "utf8");
  const [current, older] = [...manual.matchAll(/^```lua\r?\n([\s\S]*?)^```/gm)].map(([, code]) => code);
  const cwd = scratchProject({
    "init.lua": version[1] > 0 || version[2] >= 11 ? current : older,
    "steps.lua": readFileSync(new URL("neovim.lua", import.meta.url)),
    "templates/base.html": "<main>{% block content %}{% endblock %}</main>",
    "templates/page.html": '{% extends "base.html" %}\n{% block contnet %}\n😀é\n{% endblock %}\n',
  });
  mkdirSync(join(cwd, "node_modules/.bin"));
  symlinkSync(join(PROJECT, "dist/cli.js"), join(cwd, "node_modules/.bin/burin"));
  const homes = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => [`XDG_${kind}_HOME`, join(cwd, ".home")]);
  const options = { cwd, timeout: 100_000, env: { ...process.env, ...Object.fromEntries(homes) } };
  const running = promisify(execFile)(NVIM, ["--headless", "-n", "-u", "init.lua", "-S", "steps.lua"], options);
  running.child.stdin.end();
  expect(JSON.parse((await running).stdout)).toEqual({
    opened: ["unknown-block contnet"],
    typed: ["unknown-filter uper"],
    hover: expect.stringContaining("center(width=80)"),
    signature: "center(width=80)",
    completion: "width=",
    symbol: "content",
    jumped: "base.html content",
  });
}, 120_000);
