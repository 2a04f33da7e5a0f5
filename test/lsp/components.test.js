import { expect, onTestFinished, test } from "vitest";
import { scratchProject } from "../support/scratch.js";
import { startServer } from "./client.js";

const FILES = {
  "env.js": `import { components, Environment, FileSystemLoader } from "burin";
    export default new Environment({ loader: new FileSystemLoader("views"), extensions: [components()] });`,
  "views/components/card.html":
    "{# A box. #}\n{% macro card(title) %}{{ caller() }}{{ slots.footer }}{% endmacro %}{% macro chip() %}{% endmacro %}",
  "views/a.html": "",
};

test("a component is completed, explained, found and renamed without an import", async () => {
  const server = await startServer(scratchProject(FILES), { runConfig: true, environment: "env.js" });
  onTestFinished(() => server.stop());
  const ask = (method, marked, params) => server.ask(method, "views/a.html", marked, params);
  const card = server.uriOf("views/components/card.html");
  expect(await ask("completion", "{{ ca‸")).toContainEqual(expect.objectContaining({ detail: "macro card(title)" }));
  expect((await ask("completion", "{% call card(‸"))[0].label).toBe("title=");
  expect(await ask("completion", "{% call card(1) %}{% slot ‸")).toMatchObject([{ label: "footer" }]);
  expect((await ask("completion", "{% call card(1) %}{% slot footer %}{% ‸"))[0].label).toBe("endslot");
  expect((await ask("hover", "{{ ca‸rd(1) }}")).contents.value).toContain("A box.");
  expect((await ask("definition", "{{ ca‸rd(1) }}")).uri).toBe(card);

  const text =
    "{% for card in cards %}\n{% call ‸card(card) %}{% slot footer %}\n{{ card(2) }}{% endslot %}{% endcall %}{% endfor %}";
  const { changes } = await ask("rename", text, { newName: "panel" });
  const starts = (uri) => changes[uri].map(({ range: { start } }) => `${start.line}:${start.character}`).sort();
  expect([starts(card), starts(server.uriOf("views/a.html"))]).toEqual([["1:9"], ["1:8", "2:3"]]);
  await expect(ask("rename", text, { newName: "chip" })).rejects.toThrow('already has a "chip"');
});
