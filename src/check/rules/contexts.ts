// Finds the values that no guard can protect, because their template cannot know where they stand.
import { type Contexts, followContexts, followFrom } from "../../compiler/context/follow.js";
import { kindOf } from "../../loaders/kinds.js";
import type { TemplateFile } from "../file.js";
import { type Finding, finding } from "../findings.js";
import type { Subject } from "./rule.js";

const IN_OWN_TEMPLATE = "Write the tag in the template that prints the value.";

const known = new WeakMap<TemplateFile, Contexts>();

function contextsOf(file: TemplateFile): Contexts {
  if (!known.has(file)) known.set(file, followContexts(file.analysis.tree, kindOf(file.name), file.name));
  return known.get(file) as Contexts;
}

/** Whether some value would pass a guard that does more than escaping for text does. */
function needsGuards({ guards }: Contexts, file: TemplateFile): boolean {
  const data = file.all("Output").filter(({ value }) => file.textOf(value) !== "super()");
  return data.some(({ start }) =>
    guards.get(start)?.some(({ name, around }) => name !== "guardQuoted" && around.madeBy !== "tojson"),
  );
}

export function* unknownContexts({ file, templates }: Subject): Iterable<Finding> {
  if (file.isBroken || templates.compiler.escapingOf(file.name).escaping === "off") return;
  const { unknown, openings } = contextsOf(file);
  for (const { value } of unknown) {
    const reason = "This value may stand in different parts of the HTML, so it is escaped only as text";
    yield finding("unknown-context", value, reason, "Close each quote, tag and script in the branch that opens it.");
  }
  for (const [node, positions] of openings) {
    const partial = node.type === "Include" ? templates.named(node.template, file) : undefined;
    if (!partial || /^(?:script|style)$/.test(kindOf(partial.name) ?? "")) continue;
    if (!needsGuards(followFrom(positions, partial.analysis.tree.body), partial)) continue;
    const reason = `This include stands in a script or a tag, but the values of ${partial.name} are escaped only as text`;
    yield finding("unknown-context", node, reason, IN_OWN_TEMPLATE);
  }
  for (const parent of templates.ancestry(file).files) {
    for (const [node, positions] of contextsOf(parent).openings) {
      const own = node.type === "Block" && file.all("Block").find(({ name }) => name === node.name);
      if (!own || !needsGuards(followFrom(positions, own.body), file)) continue;
      const reason = `${parent.name} puts this block in a script or a tag, but its values are escaped only as text`;
      yield finding("unknown-context", file.nameOf(own), reason, IN_OWN_TEMPLATE);
    }
  }
}
