// The built-in search: the text that a build publishes, searched as the reader's browser does it.
import MiniSearch from "minisearch";
import { expect, test } from "vitest";
import { createSearch } from "../../themes/base/assets/theme/search-worker.js";
import { docs, page } from "./support.js";

async function searchOf(files, options, file = "search/text.json") {
  const search = createSearch(MiniSearch, JSON.parse((await docs(files, options))[file]));
  const urlsFor = (query) => search(query).results.map(({ url }) => decodeURIComponent(url).replace("/under/here", ""));
  return { search, urlsFor };
}

test("a heading's own words lead to that heading, however often other pages say them", async () => {
  const { urlsFor } = await searchOf({
    "a.md": `# Clients\n\n${"Timeouts. ".repeat(50)}\n\n## Timeouts and more timeouts\n\nTimeouts.`,
    "b.md": "# Settings\n\n## Timeouts\n\nFive seconds.\n\n## `server.proxy`\n\n## Clients",
  });
  expect(urlsFor("timeouts")).toEqual(["/b/#timeouts", "/a/#timeouts-and-more-timeouts", "/a/"]);
  expect(urlsFor("clients")).toEqual(["/a/", "/b/#clients"]);
  expect(urlsFor("server.prox")).toEqual(["/b/#serverproxy"]);
  expect(urlsFor("settings seconds")).toEqual(["/b/#timeouts"]);
});

test("a word that is nowhere finds nothing, and a slip of one letter says that it is one", async () => {
  const { search } = await searchOf({ "a.md": "# X\n\nx xy xylem telephone" });
  expect(search("xylophone").results).toEqual([]);
  expect(search("?!").results).toEqual([]);
  expect(search("telefhone")).toMatchObject({
    isApproximate: true,
    results: [{ excerpt: ["x xy xylem ", "telephone", ""] }],
  });
});

test.each([
  ["Die Größe der Äpfel", "grosse apfel"],
  ["Настройка сервера", "СЕРВЕР"],
  ["如何修改配置文件的位置", "配置文件"],
  ["如何修改配置文件的位置", "置"],
  ["データベースに接続する", "ベース"],
  ["การติดตั้งโปรแกรมใหม่", "โปรแกรม"],
  ["مَرْحَبًا بالعالم", "مرحبا"],
  ["서버를 설정합니다", "서버"],
  ["सर्वर की स्थापना", "स्थापना"],
  ["Set `readTimeout` or `max_retries`", "timeout retries"],
  ["Written in C++", "c++"],
])("%s is found by %s, and the match is marked", async (text, query) => {
  const { search } = await searchOf({ "a.md": `# One\n\n${text}`, "b.md": "# Two\n\nOther cases 文字 配色" });
  const { results, isApproximate } = search(query);
  expect({ isApproximate, urls: results.map(({ url }) => url) }).toEqual({
    isApproximate: false,
    urls: ["/under/here/a/"],
  });
  expect(results[0].excerpt.join("")).toBe(text.replaceAll("`", ""));
  expect(results[0].excerpt[1]).toBeTruthy();
});

test("only the word that was asked for is marked in a text without spaces", async () => {
  const { search } = await searchOf({ "a.md": "# One\n\nソースのライセンスを選ぶ" });
  expect(
    search("ライセンス")
      .results[0].excerpt.filter((_, place) => place % 2)
      .join(""),
  ).toBe("ライセンス");
});

test("what readers do not see is not found", async () => {
  const { urlsFor } = await searchOf({
    "a.md": "# A\n\nshown <!-- hidden -->\n\n<script>'<h2 id=x>hidden</h2>'</script>\n\n```mermaid\nhidden\n```",
    "b.md": page("search: false", "hidden"),
    "c.md": page("draft: true", "hidden"),
  });
  expect([urlsFor("shown"), urlsFor("hidden"), urlsFor("address")]).toEqual([["/a/"], [], []]);
});

test("each language is searched by itself", async () => {
  const { urlsFor } = await searchOf(
    { "a.md": "Burin", "de/a.md": "Burin" },
    { languages: ["en", "de"] },
    "search/text.de.json",
  );
  expect(urlsFor("burin")).toEqual(["/de/a/"]);
});
