import { capitalize, list, words } from "./shared.mjs";

const sentence = (seed) => `${capitalize(words(12, seed))}.`;

/** An article of 2 KB with headings, emphasis, links, lists, a quote and code. */
export const article = `# ${capitalize(words(4, 1))}

${sentence(2)} It has *emphasis*, **strong words** and \`some code\`.
${sentence(3)} See [the guide](https://example.com/guide) for more. ${sentence(4)}

## ${capitalize(words(3, 5))}

${list(5, (index) => sentence(10 + index)).join(" ")}

${list(4, (index) => `- ${words(7, 20 + index)}`).join("\n")}

> ${sentence(30)} ${sentence(31)}

\`\`\`js
const plate = engrave("copper", { depth: 2 });
if (plate.lines < 100 && !plate.done) plate.deepen();
\`\`\`

## ${capitalize(words(3, 6))}

${list(3, (index) => `${index + 1}. **${words(2, 40 + index)}**: ${words(8, 50 + index)}`).join("\n")}

${list(6, (index) => sentence(60 + index)).join("\n")} ![A proof](/proof.png)

${list(4, (index) => sentence(70 + index)).join(" ")}
`;

/** The article with reference links and inline HTML, which only unified's parser handles. */
export const intricate = `${article.replaceAll(" the ", " [the][ref] ").replaceAll(" ink ", " <kbd>ink</kbd> ")}
[ref]: https://example.com/reference "A reference"
`;
