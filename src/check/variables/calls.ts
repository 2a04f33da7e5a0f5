// Follows the data through calls of macros, methods and functions.
import { innerFrame } from "../../compiler/analyze/analysis.js";
import type * as ast from "../../parser/ast.js";
import { Branch } from "./branches.js";
import { evaluate, evaluateArguments } from "./expressions.js";
import type { Site } from "./paths.js";
import { run } from "./statements.js";
import { calleeNamed, renderMarkdown } from "./templates.js";
import {
  ANY_KEY,
  constantOf,
  eachOf,
  either,
  type Given,
  handOver,
  itemsOf,
  listOf,
  memberOf,
  NO_ARGUMENTS,
  note,
  type Possibility,
  pairsOf,
  stepInto,
  UNKNOWN,
  under,
  type Value,
  valueAt,
} from "./values.js";
import { innerScope, type Scope, siteOf, type Walk } from "./walk.js";

function valuesOf({ positional, keywords }: Given): Value[] {
  return [...positional, ...keywords.values()];
}

function runMacro(node: ast.MacroDefinition | ast.CallBlock, given: Given, outer: Scope): void {
  const scope = innerScope(outer, innerFrame(outer.frame, node));
  const keywords = new Map(given.keywords);
  for (const { name } of node.params) scope.values.set(name, UNKNOWN);
  for (const [index, { name, fallback }] of node.params.entries()) {
    let value: Value | undefined = given.positional[index] ?? keywords.get(name);
    keywords.delete(name);
    if (!value && fallback) {
      const branch = given.hasSpread ? new Branch(scope.walk.branch) : undefined;
      value = under(
        branch,
        scope.walk.within(branch, () => evaluate(fallback, scope)),
      );
    }
    scope.values.set(name, value ?? UNKNOWN);
  }
  const caller = keywords.get("caller") ?? UNKNOWN;
  keywords.delete("caller");
  const implied: Record<string, Value> = {
    caller,
    varargs: [{ kind: "tuple", items: given.positional.slice(node.params.length) }],
    kwargs: [{ kind: "record", members: keywords }],
  };
  for (const name of scope.frame.special) if (!scope.values.has(name)) scope.values.set(name, implied[name]);
  if (node.type === "Macro" && scope.walk.surroundings.traits.handsOnCaller) scope.values.set("caller", caller);
  run(node.body, scope);
}

/** A macro, or the body of a call block. It is walked at each call, with that call's arguments. */
export function macroOf(node: ast.MacroDefinition | ast.CallBlock, scope: Scope): Value {
  const { walk } = scope;
  const { calls } = walk;
  const call = (given: Given): void => {
    // A call block inside another for the same macro is no recursion, so its body counts from where it stands.
    const from = node.type === "CallBlock" ? calls : walk.calls;
    if (walk.enter(node, () => runMacro(node, given, scope), from)) return;
    for (const value of valuesOf(given)) note(value, "probe", walk);
    const caller = given.keywords.get("caller");
    if (caller) handOver([caller], "probe", walk);
  };
  return [{ kind: "callable", call }];
}

/** `dict(...)` and `namespace(...)`. */
function recordFrom({ positional, keywords }: Given, walk: Walk): Value {
  const members = new Map<string, Value>();
  for (const source of positional) {
    note(source, "use", walk);
    if (source.length === 1 && source[0].kind === "record")
      for (const [name, value] of source[0].members) members.set(name, value);
  }
  for (const [name, value] of keywords) members.set(name, value);
  return [{ kind: "record", members }];
}

function callValue(callee: Value, given: Given, site: Site, scope: Scope): Value {
  const { walk } = scope;
  return eachOf(callee, walk, (each) => {
    if (each.kind === "callable") {
      each.call(given);
      return UNKNOWN;
    }
    if (each.kind === "global" && (each.name === "dict" || each.name === "namespace")) return recordFrom(given, walk);
    // The arguments of a macro that cannot be found may be guarded in it.
    const takesMissing = each.kind === "unknown" ? walk.isPartial : each.kind === "global" && each.name === "attrs";
    handOver(valuesOf(given), takesMissing ? "probe" : "use", walk);
    if (each.kind === "global" && each.name === "markdown") renderMarkdown(given, scope);
    if (each.kind !== "data") return UNKNOWN;
    const { path } = each;
    const owners = path.step === "key" && path.depth > 1 ? walk.surroundings.builtinOwners(path.key, true) : [];
    if (owners.length === 0) return stepInto(each, "result", "", site, walk);
    path.builtinOf = owners;
    path.isMethod = true;
    note([each], "use", walk);
    return UNKNOWN;
  });
}

/** `get`, `pop` and `setdefault` of a dict, which give a default for a missing key. */
function valueOrDefault(owner: Value, { positional }: Given, site: Site, walk: Walk): Value {
  const key = constantOf(positional[0]);
  const value = typeof key === "string" ? memberOf(owner, key, site, walk) : valueAt(owner, undefined, site, walk);
  note(value, "guard", walk);
  const [found, missing] = walk.branch.split();
  return either(under(found, value), under(missing, positional[1] ?? UNKNOWN));
}

/** Adds to a list or dict. What was added may be anywhere in it, among items of other kinds. */
function change(owner: Possibility, name: string, given: Given, site: Site, walk: Walk): void {
  const last = given.positional.at(-1) ?? UNKNOWN;
  const maybe = new Branch(walk.branch);
  if (name === "update" || name === "setdefault") {
    if (owner.kind === "data") owner.path.isChanged = true;
    if (owner.kind !== "record") return;
    const added: [string, Value][] = [...given.keywords];
    for (const each of last) if (name === "update" && each.kind === "record") added.push(...each.members);
    if (name === "setdefault") added.push([ANY_KEY, last]);
    for (const [key, value] of added) owner.members.set(key, either(owner.members.get(key) ?? [], under(maybe, value)));
    return;
  }
  const items = under(maybe, name === "extend" ? itemsOf(last, site, walk) : last);
  if (owner.kind === "list") owner.content.items = either(owner.content.items, items);
  else if (owner.kind === "tuple") owner.items.push(items);
}

/** The result of one of Python's methods, where that holds some of its owner's data. */
function methodResult(owner: Possibility, name: string, given: Given, site: Site, walk: Walk): Value {
  if (/^(append|push|unshift|insert|extend|update|setdefault)$/.test(name)) change(owner, name, given, site, walk);
  switch (name) {
    case "items":
      return pairsOf([owner], site, walk);
    case "values":
      return listOf(valueAt([owner], undefined, site, walk));
    case "get":
    case "pop":
    case "setdefault":
      return valueOrDefault([owner], given, site, walk);
    case "copy":
      return [owner];
    default:
      return UNKNOWN;
  }
}

function callMethod(node: ast.Attribute, owner: Value, given: Given, site: Site, scope: Scope): Value {
  const { walk } = scope;
  const { name } = node;
  const isBuiltin = walk.surroundings.builtinOwners(name, true).length > 0;
  return eachOf(owner, walk, (each) => {
    const member = memberOf([each], name, siteOf(node, scope), walk);
    const isMacro = member.some(({ kind }) => kind === "callable");
    if (!isBuiltin || isMacro) return callValue(member, given, site, scope);
    // A default is needed only where the key is missing, and `includes` can be asked about a missing value.
    if (name === "includes") handOver(given.positional, "probe", walk);
    const needed = name === "get" ? given.positional.slice(0, 1) : name === "includes" ? [] : undefined;
    const used = needed ? { ...NO_ARGUMENTS, positional: needed } : given;
    callValue(each.kind === "data" ? member : UNKNOWN, used, site, scope);
    return methodResult(each, name, given, site, walk);
  });
}

/** A call. `caller` is the body of the call block that makes it. */
export function call(node: ast.Call, scope: Scope, caller?: Value): Value {
  const { callee } = node;
  const target =
    callee.type === "Name"
      ? calleeNamed(callee, scope)
      : evaluate(callee.type === "Attribute" ? callee.object : callee, scope);
  let given = evaluateArguments(node.args, scope);
  if (caller && callee.type === "Helper") {
    // The tag of an extension, such as `cache`, is there to run its body.
    callValue(caller, { ...NO_ARGUMENTS, hasSpread: true }, siteOf(node, scope), scope);
  } else if (caller) given = { ...given, keywords: new Map(given.keywords).set("caller", caller) };
  const site = siteOf(node, scope);
  if (callee.type === "Attribute") return callMethod(callee, target, given, site, scope);
  return callValue(target, given, site, scope);
}
