// From the tree of a Nunjucks template to one that does the same under Jinja's scope rules.
import { anyStatement, isConstant, isFixedImport } from "../../compiler/analyze/tree.js";
import type { Settings } from "../../compiler/common/settings.js";
import type { Origin } from "../../errors/report.js";
import type { Extends, Root, Statement } from "../../parser/ast.js";
import { FRAME } from "../runtime/frames.js";
import { assign, enclosed, filtered, list, literal, output, variable, when } from "../syntax/nodes.js";
import { Scope, survey } from "./scope.js";
import { type Lowering, lowerStatements, PARENT } from "./statements.js";

/**
 * Nunjucks runs a template anew for each import. That cannot be told from running it once if it only defines macros
 * and constants, and so most files of macros are run once and shared.
 */
function isShareable(body: readonly Statement[]): boolean {
  return body.every(isConstant) && !anyStatement(body, (node) => node.type.endsWith("Import") && !isFixedImport(node));
}

/** All of a child runs, and then its output is dropped for that of its parent, if it has found one. */
function asChild(body: Statement, tag: Extends): Statement[] {
  const [parent, text] = [variable(PARENT, tag), variable("%text", tag)];
  const extend: Statement = { ...tag, template: filtered("%unbox", [parent], tag.template) };
  return [
    assign(PARENT, list([], tag), tag),
    { type: "AssignBlock", target: text, filters: [], body: [body], start: tag.start, end: tag.end },
    when(extend.template, [extend], [output(filtered("%rendered", [text], tag), tag)]),
  ];
}

export function lower(tree: Root, origin: Origin, settings: Settings): Root {
  let tag: Extends | undefined;
  anyStatement(tree.body, (node) => {
    if (node.type === "Extends") tag = node;
    return tag !== undefined;
  });
  const found = survey(tree.body);
  let locals = 0;
  const lowering: Lowering = {
    origin,
    settings,
    isChild: tag !== undefined,
    callsMarkdown: !found.assigned.has("markdown"),
    hasUndefined: !found.assigned.has("undefined"),
    newLocal: (name) => `%${locals++}:${name}`,
  };
  const span = { start: tree.start, end: tree.start };
  const scope = new Scope(lowering.newLocal, undefined);
  const frame = filtered("%templateFrame", [variable(FRAME, span), literal(isShareable(tree.body), span)], span);
  const boxes = [...scope.pin(found, span), ...scope.open(tree.body, span)];
  const body = enclosed([...boxes, ...lowerStatements(tree.body, { lowering, scope, inBlock: false })], span);
  return { ...tree, body: [assign(FRAME, frame, span), ...(tag ? asChild(body, tag) : [body])] };
}
