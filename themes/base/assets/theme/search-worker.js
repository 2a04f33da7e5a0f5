// The built-in search. It runs in a worker, so that indexing a large site never holds up the reader's typing.
// The build publishes the text of each page, cut at its headings: [{ url, title, sections: [[id, heading, text]] }].
const MOST_RESULTS = 50;
const MOST_OF_ONE_PAGE = 4;
const EXCERPT = { before: 40, length: 170 };

const IDEOGRAPHS = "\\p{scx=Han}\\p{scx=Hira}\\p{scx=Kana}";
const WORD = new RegExp(
  `[[${IDEOGRAPHS}]&&\\p{L}]+|[[\\p{L}\\p{N}\\p{M}]--[${IDEOGRAPHS}]]+(?:\\+\\+|#(?!\\w))?`,
  "gv",
);
const IDEOGRAPHIC = new RegExp(`^[${IDEOGRAPHS}]`, "u");
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
/** Accents, and the vowel marks of Hebrew and Arabic, which readers do not type. */
const OPTIONAL_MARKS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|\u0640/g;

const segmenter = new Intl.Segmenter(undefined, { granularity: "word" });

function fold(word) {
  if (/^\w*$/.test(word)) return word.toLowerCase();
  const bare = word.toLowerCase().normalize("NFKD").replace(OPTIONAL_MARKS, "");
  return bare.normalize().replaceAll("ß", "ss").replaceAll("ı", "i");
}

/** Chinese and Japanese are cut into overlapping pairs, which find any part of a word without a dictionary. */
function pairsOf(run) {
  const letters = [...run];
  return letters.map((letter, place) => letter + (letters[place + 1] ?? ""));
}

function wordsOf(text) {
  const runs = text.normalize().match(WORD) ?? [];
  if (!/[\u0e00-\u{10ffff}]/u.test(runs.join(""))) return runs;
  return runs.flatMap((run) => {
    if (IDEOGRAPHIC.test(run)) return pairsOf(run);
    return UNSPACED.test(run) ? Array.from(segmenter.segment(run), ({ segment }) => segment) : run;
  });
}

/** The last letter of a run is indexed alone only so that it can be found alone. */
function wordsOfQuery(query) {
  const words = wordsOf(query);
  return words.filter((word, place) => !IDEOGRAPHIC.test(word) || word !== [...(words[place - 1] ?? "")][1]);
}

/** A name such as `readTimeout` is found by each of its parts too. */
function termsOf(word) {
  if (/^[A-Z]?[a-z\d]*$/.test(word)) return word.toLowerCase();
  const parts = word.split(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u);
  return parts.length > 1 ? [word, ...parts].map(fold) : fold(word);
}

/** Where some terms stand in a text, in order, each as its start and its end. */
function* matchesIn(text, terms) {
  const wanted = new Set(terms);
  for (const { 0: run, index } of text.matchAll(WORD)) {
    if (IDEOGRAPHIC.test(run) || UNSPACED.test(run)) {
      const found = terms
        .map((term) => [index + fold(run).indexOf(term), term.length])
        .filter(([start]) => start >= index);
      yield* found.sort(([a], [b]) => a - b).map(([start, length]) => [start, start + length]);
    } else if ([termsOf(run)].flat().some((term) => wanted.has(term))) yield [index, index + run.length];
  }
}

/** Text as a list of pieces, of which every second one is a match. */
function marked(text, terms) {
  const pieces = [];
  let end = 0;
  for (const [from, to] of matchesIn(text, terms)) {
    const start = Math.max(end, from);
    pieces.push(text.slice(end, start), text.slice(start, to));
    end = Math.max(end, to);
  }
  return [...pieces, text.slice(end)];
}

/** The stretch of a text around its first match. */
function excerptOf(text, terms) {
  const [[first] = [0]] = matchesIn(text, terms);
  const early = Math.max(0, first - EXCERPT.before);
  const start = early && early + text.slice(early, first).indexOf(" ") + 1;
  const end = start + EXCERPT.length;
  return marked((start > 0 ? "…" : "") + text.slice(start, end) + (end < text.length ? "…" : ""), terms);
}

/** A section whose heading is the query comes first, then one whose heading has its words, and then the others. */
function rankOf({ heading, isTop }, query, words) {
  const own = wordsOf(heading).map(fold);
  const bonus = isTop ? 0.5 : 0;
  if (heading.toLowerCase() === query.toLowerCase()) return 4 + bonus;
  if (own.join() === words.join()) return 3 + bonus;
  if (words.every((word) => own.includes(word))) return 2 + bonus;
  return words.every((word) => own.some((each) => each.startsWith(word))) ? 1 + bonus : 0;
}

/** Indexes the pages, and gives the function that searches them. */
export function createSearch(MiniSearch, pages) {
  const sections = pages.flatMap(({ url, title, sections }) =>
    sections.map(([id, heading, text]) => ({ url, title, anchor: id, heading: heading || title, text, isTop: !id })),
  );
  const index = new MiniSearch({
    fields: ["heading", "title", "text"],
    tokenize: wordsOf,
    processTerm: termsOf,
    searchOptions: {
      combineWith: "AND",
      prefix: true,
      tokenize: wordsOfQuery,
      processTerm: fold,
      boost: { heading: 6, title: 1.5 },
    },
  });
  index.addAll(sections.map((section, id) => ({ ...section, id })));

  return (query) => {
    const words = wordsOfQuery(query).map(fold);
    const exact = index.search(query);
    const hits = exact.length > 0 ? exact : index.search(query, { fuzzy: (term) => (term.length > 4 ? 1 : 0) });
    const shown = new Map();
    const results = hits
      // The title of a page finds the page, and not each of its sections.
      .filter(({ id, match }) => sections[id].isTop || Object.values(match).some((fields) => fields.join() !== "title"))
      .map(({ id, terms }) => ({ ...sections[id], terms, rank: rankOf(sections[id], query, words) }))
      .sort((a, b) => b.rank - a.rank)
      .filter(({ url, rank }) => shown.set(url, (shown.get(url) ?? 0) + 1).get(url) <= MOST_OF_ONE_PAGE || rank > 0)
      .slice(0, MOST_RESULTS)
      .map(({ url, title, anchor, heading, text, terms }) => ({
        url: anchor ? `${url}#${encodeURIComponent(anchor)}` : url,
        page: anchor ? title : "",
        heading: marked(heading, terms),
        excerpt: excerptOf(text, terms),
      }));
    return { results, isApproximate: exact.length === 0 };
  };
}

async function load({ library, index }) {
  const [module, response] = await Promise.all([import(library), fetch(index, { cache: "no-cache" })]);
  if (!response.ok) throw new Error(`${index}: ${response.status}`);
  return createSearch(module.default, await response.json());
}

let loading;
globalThis.onmessage = async ({ data, ports: [port] }) => {
  try {
    loading ??= load(data);
    port.postMessage((await loading)(data.query));
  } catch (error) {
    // An answer goes to its own port, so what comes from the worker itself is a failure.
    postMessage(String(error));
  }
};
