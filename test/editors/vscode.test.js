import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { PROJECT, scratch } from "../support/scratch.js";
import { openEditor } from "./code-server.js";

const PATIENCE = { timeout: 90_000 };

const FILES = {
  // The project's Burin and its config each leave a file behind when they run.
  "node_modules/burin/package.json": '{ "type": "module" }',
  "node_modules/burin/dist/cli.js": `
    (await import("node:fs")).writeFileSync(new URL("../../../burin-ran", import.meta.url), "");
    await import(${JSON.stringify(join(PROJECT, "dist/cli.js"))});`,
  "burin.config.mjs": `
    (await import("node:fs")).writeFileSync(new URL("config-ran", import.meta.url), "");
    export default { filters: { shout: (text) => text } };`,
  "_forms.html": "{% macro field(name) %}{{ name }}{% endmacro %}",
  "index.html": '{{ "a"|uper }}\n',
  "form.html": '{{ field("a") }}',
  "card.njk": "",
};

test("VS Code checks, completes and renames, and runs the project's code only once it is trusted", async (context) => {
  const folder = scratch(FILES);
  const page = await openEditor(context, folder);
  const { keyboard } = page;
  const ran = () => ["burin-ran", "config-ran"].filter((name) => existsSync(join(folder, name)));
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const open = async (name) => {
    await page.getByRole("treeitem", { name }).first().dblclick();
    await page.locator(`.monaco-editor.focused[data-uri$="${name}"]`).waitFor();
  };
  const replaceText = async (text) => {
    await keyboard.press("Control+a");
    await keyboard.insertText(text);
  };
  /** A server may still be starting, so the list is asked for until it has the label. */
  const expectSuggestion = async (label) => {
    const ask = async () => {
      await keyboard.press("Escape");
      await keyboard.press("Control+Space");
      await page
        .locator(".suggest-widget.visible .label-name")
        .getByText(label, { exact: true })
        .waitFor({ timeout: 3000 });
    };
    await vi.waitFor(ask, PATIENCE);
    await keyboard.press("Escape");
  };

  await page.getByRole("button", { name: /No, I don't trust/ }).click();
  await open("card.njk");
  await replaceText("<blockq");
  await expectSuggestion("blockquote");
  await open("index.html");
  await page.locator(".squiggly-info").waitFor();
  await keyboard.press("Control+End");
  await keyboard.type("{{ a|capi");
  await expectSuggestion("capitalize");
  expect(ran()).toEqual([]);

  await page
    .getByRole("button", { name: /Restricted Mode/ })
    .last()
    .click();
  await page
    .getByRole("button", { name: /^Trust/ })
    .first()
    .click();
  await expect.poll(ran, PATIENCE).toEqual(["burin-ran", "config-ran"]);
  // Newer versions show the page about trust in a dialog.
  const close = page.locator(".monaco-modal-editor-block").getByRole("button", { name: /^Close/ });
  if (await close.count()) await close.first().click();
  await open("index.html");
  await page.locator(".squiggly-error").first().waitFor();
  await replaceText("{{ 1|sho");
  await expectSuggestion("shout");

  await open("form.html");
  for (let step = 0; step < 5; step++) await keyboard.press("ArrowRight");
  await vi.waitFor(async () => {
    await keyboard.press("Control+.");
    await page.getByText("Import field from _forms.html").waitFor({ timeout: 3000 });
  }, PATIENCE);
  await keyboard.press("Enter");
  await page.locator(".view-line", { hasText: "_forms.html" }).waitFor();
  await keyboard.press("F2");
  await page.locator(".rename-input:focus").fill("input");
  await keyboard.press("Enter");
  await expect.poll(() => read("_forms.html"), PATIENCE).toContain("macro input(name)");
  await expect.poll(() => read("form.html"), PATIENCE).toBe('{% from "_forms.html" import input %}\n{{ input("a") }}');

  await open("card.njk");
  await keyboard.press("Control+a");
  await keyboard.press("Delete");
  await keyboard.type("{% if a ");
  await keyboard.press("End");
  await keyboard.type("{{ b ");
  await keyboard.press("Control+s");
  await expect.poll(() => read("card.njk"), PATIENCE).toBe("{% if a %}{{ b }}");
}, 600_000);
