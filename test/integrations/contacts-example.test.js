// examples/contacts, as its README has it used.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { browserFor } from "../support/browser.js";
import { PROJECT, scratchProject, writeFiles } from "../support/scratch.js";
import { typeErrors } from "../types/support.js";

const LISTEN = `import { createApp } from "./app.js";
  const server = createApp().listen(0, "127.0.0.1", () => console.log(String(server.address().port)));`;

function example() {
  const folder = scratchProject({}, ["express", "htmx.org", "@types"]);
  const filter = (path) => !path.endsWith(join("contacts", "node_modules"));
  cpSync(join(PROJECT, "examples/contacts"), folder, { recursive: true, filter });
  return folder;
}

const burin = (cwd, line) =>
  spawnSync(process.execPath, [join(PROJECT, "dist/cli.js"), ...line.split(" ")], { cwd, encoding: "utf8" });

test("its checks pass, and catch a misspelling under a condition", () => {
  const folder = example();
  expect(burin(folder, "check views").stdout).toBe("4 templates checked: 0 errors, 0 warnings\n");
  expect(burin(folder, "types views --express -o views.d.ts --check").stdout).toContain("up to date");
  expect(typeErrors(folder)).toEqual([]);
  const view = readFileSync(join(folder, "views/contacts.html"), "utf8");
  writeFiles(folder, { "views/contacts.html": view.replace("{{ problem }}", "{{ error }}") });
  burin(folder, "types views --express -o views.d.ts");
  expect(typeErrors(folder)[0].message).toContain("error is missing from the type that contacts.html names");
});

test("contacts are added, refused, found and deleted without a page load", async (context) => {
  const page = await (await browserFor(context)).newPage();
  const app = spawn(process.execPath, ["--input-type=module", "-e", LISTEN], { cwd: example() });
  onTestFinished(() => void app.kill());
  const [port] = await once(app.stdout, "data");
  const events = [];
  page.on("load", () => events.push("load")).on("pageerror", (error) => events.push(error.message));
  await page.goto(`http://127.0.0.1:${String(port).trim()}/`);
  const shows = (selector, texts) =>
    expect.poll(() => page.locator(selector).allInnerTexts(), { timeout: 10_000 }).toEqual(texts);
  const settled = () =>
    page.waitForFunction(() => !document.querySelector(".htmx-request, .htmx-settling, .htmx-added"));
  const add = async (name, email) => {
    await settled();
    await page.getByLabel("Name").fill(name);
    await page.getByLabel("Email").fill(email);
    await page.getByRole("button", { name: "Add" }).click();
  };

  await add('<b>"One"', "one@example.com");
  await shows("#count", ["1 in all"]);
  await add("Two", "one@example.com");
  await shows("[role=alert]", ["That address is in the list already."]);
  expect(await page.getByLabel("Name").inputValue()).toBe("Two");
  await add("Two", "two@example.com");
  await shows("#rows b", ['<b>"One"', "Two"]);
  await page.getByLabel("Search").fill("one@");
  await shows("#rows b", ['<b>"One"']);
  await settled();
  await page.getByRole("button", { name: 'Delete <b>"One"' }).click();
  await shows("#rows li, #count", ["Nobody matches.", "1 in all"]);
  expect(events).toEqual(["load"]);
}, 60_000);
