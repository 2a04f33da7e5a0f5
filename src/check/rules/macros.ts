// Calls of macros: arguments that the macro cannot take, and those that it needs and does not get.
import { planMacro } from "../../compiler/common/bodies.js";
import type { Call, Expression, Name } from "../../parser/ast.js";
import { conditionsOf, isSwitchedOff } from "../branches.js";
import { type MacroMeaning, meaningOf } from "../definitions.js";
import type { TemplateFile } from "../file.js";
import { type Finding, finding } from "../findings.js";
import { useOf } from "../uses.js";
import { wrongArguments } from "./arguments.js";
import type { Subject } from "./rule.js";

/** Whether a macro uses a parameter on every call, and nowhere allows for its being undefined. */
export function needs({ file, node, frame }: MacroMeaning, name: string, chainable: boolean): boolean {
  const variable = frame.variables.get(name);
  if (!variable || variable.writes.length > 1) return false;
  if (node.params.some((param) => param.name === name && param.fallback)) return false;
  return (variable.reads as Name[]).some(
    (read) =>
      read.start >= (node.body[0]?.start ?? node.end) &&
      /needed|used/.test(useOf(file, read, chainable)) &&
      conditionsOf(file, read, node).length === 0,
  );
}

function isCallBlock(file: TemplateFile, call: Call): boolean {
  const parent = file.parentOf(call);
  return parent?.type === "CallBlock" && parent.call === call;
}

function wrongCall(file: TemplateFile, call: Call, { node, frame }: MacroMeaning): Finding | undefined {
  const { shape } = planMacro(node, frame, false);
  const given = isCallBlock(file, call) ? [...call.args.keywords, { name: "caller", value: call }] : call.args.keywords;
  // A macro that reads `caller` takes it apart from its parameters.
  const takesCaller = shape.caller && !shape.params.includes("caller");
  const args = { ...call.args, keywords: given.filter(({ name }) => !takesCaller || name !== "caller") };
  const what = `The macro "${node.name}"`;
  return wrongArguments("macro-arguments", file, { signature: shape, what, args, span: call.callee });
}

function* missingArguments({ file, chainable }: Subject, call: Call, macro: MacroMeaning): Iterable<Finding> {
  const { positional, keywords, spread, keywordSpread } = call.args;
  if (spread || keywordSpread || macro.file.isBroken) return;
  const { name, params } = macro.node;
  const isMissing = (wanted: string): boolean =>
    !keywords.some((keyword) => keyword.name === wanted) && needs(macro, wanted, chainable);
  for (const param of params.slice(positional.length)) {
    if (!isMissing(param.name)) continue;
    const reason = `The macro "${name}" reads its argument "${param.name}", which this call does not give`;
    yield finding("missing-argument", call.callee, reason, `Pass "${param.name}", or give the parameter a default.`);
  }
  if (macro.frame.special.includes("caller") && !isCallBlock(file, call) && isMissing("caller")) {
    const reason = `The macro "${name}" uses caller(), but this call has no body`;
    yield finding("missing-argument", call.callee, reason, "Call it with {% call %} ... {% endcall %}.");
  }
}

/** `{{ super }}` or `{{ button }}`, which print a description in place of the content. */
export function* uncalledMacros({ file, templates }: Subject): Iterable<Finding> {
  const isSpecial = (node: Expression): boolean => {
    if (node.type !== "Name" || !/^(super|caller)$/.test(node.name)) return false;
    const variable = file.variableOf(node);
    return variable?.writes.length === 0 && variable.frame.special.some((name) => name === node.name);
  };
  for (const node of [...file.all("Name"), ...file.all("Attribute")]) {
    if (file.parentOf(node)?.type !== "Output" || isSwitchedOff(file, node)) continue;
    if (!isSpecial(node) && meaningOf(file, node, templates)?.kind !== "macro") continue;
    const text = file.textOf(node);
    yield finding("not-called", node, `"${text}" is printed without being called`, `Write ${text}().`);
  }
}

export function* macroCalls(subject: Subject): Iterable<Finding> {
  const { file, templates } = subject;
  for (const call of file.all("Call")) {
    const macro = meaningOf(file, call.callee, templates);
    if (macro?.kind !== "macro" || isSwitchedOff(file, call)) continue;
    const wrong = wrongCall(file, call, macro);
    if (wrong) yield wrong;
    else yield* missingArguments(subject, call, macro);
  }
}
