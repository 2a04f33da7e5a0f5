// Follows the data into parents, blocks, includes, imports and Markdown files.
import { mattersToBlocks, partsOf } from "../../compiler/common/bodies.js";
import { TemplateError } from "../../errors/errors.js";
import { markdownCandidates } from "../../markdown/resolve.js";
import type * as ast from "../../parser/ast.js";
import { evaluate, use } from "./expressions.js";
import { run } from "./statements.js";
import { constantOf, eachOf, type Given, UNKNOWN, type Value } from "./values.js";
import { type Analysed, type Context, lookUp, type Scope, type Walk } from "./walk.js";

/** Finds the names that no template of a chain sets. */
type Outer = Context["outer"];

/** Calls `work` with each template that a value may name, and with `undefined` where that cannot be known. */
function eachTemplate(name: Value, walk: Walk, work: (template: Analysed | undefined) => Value): Value {
  const firstOf = ([first, ...others]: readonly Value[]): Value => {
    if (!first) return work(undefined);
    return eachOf(first, walk, (each) => {
      if (each.kind === "tuple") return each.items.length > 20 ? work(undefined) : firstOf(each.items.map(namesOnly));
      const isText = each.kind === "constant" && typeof each.value === "string";
      const template = isText ? walk.surroundings.load(each.value as string) : undefined;
      if (template) return work(template);
      walk.isPartial ||= !isText;
      if (others.length === 0) return work(undefined);
      return isText ? firstOf(others) : walk.perhaps(() => firstOf(others));
    });
  };
  return firstOf([name]);
}

/** A choice in a list of names. One that is itself uncertain counts as computed. */
function namesOnly(value: Value): Value {
  return constantOf(value) === undefined ? UNKNOWN : value;
}

/** The block of this name in the first template, from `level` on, that has one. Its `super` is the next. */
function blockOf(name: string, level: number, context: Context, walk: Walk): Value {
  const found = context.chain.findIndex(({ analysis }, index) => index >= level && analysis.blocks.has(name));
  const template = context.chain[found];
  const frame = template?.analysis.blocks.get(name);
  if (!frame) return UNKNOWN;
  const inherited = (): Value => blockOf(name, found + 1, context, walk);
  const call = (): void => {
    const values = new Map([["self", selfOf(context, walk)]]).set("super", inherited());
    for (const special of values.keys()) if (!frame.special.includes(special)) values.delete(special);
    walk.enter(frame, () => run(frame.node.body, { walk, template, context, frame, parent: undefined, values }));
  };
  return [{ kind: "callable", call, member: (member) => (member === "super" ? inherited() : UNKNOWN) }];
}

function selfOf(context: Context, walk: Walk): Value {
  return [{ kind: "callable", call() {}, member: (name) => blockOf(name, 0, context, walk) }];
}

function runBlock(name: string, context: Context, walk: Walk): void {
  const [block] = blockOf(name, 0, context, walk);
  if (block.kind === "callable") block.call({ positional: [], keywords: new Map() });
}

/** Renders a block where its tag stands. Only a scoped one sees the variables there. */
export function placeBlock({ name, scoped }: ast.Block, scope: Scope): void {
  const { context, walk } = scope;
  runBlock(name, scoped ? { chain: context.chain, variables: new Map(), outer: seenFrom(scope) } : context, walk);
}

function seenFrom(scope: Scope): Outer {
  return (name, site) => lookUp(name, site, scope);
}

function globalsOnly({ surroundings }: Walk): Outer {
  return (name) => (surroundings.isGlobal(name) ? [{ kind: "global", name }] : UNKNOWN);
}

/** The parent decides which blocks are rendered, and what they see. Without it, any block may be. */
function runWithoutParent(context: Context, walk: Walk): void {
  const names = new Set(context.chain.flatMap(({ analysis }) => [...analysis.blocks.keys()]));
  for (const name of names) walk.perhaps(() => runBlock(name, context, walk));
}

/** How the template that the walk starts at is rendered. */
interface Start {
  /** The block to render alone, as `renderBlock` does. */
  readonly block: string | undefined;
}

/** Runs the top level of the last template of a chain, and then its parent. */
function runChain(context: Context, walk: Walk, start?: Start): void {
  const template = context.chain.at(-1) as Analysed;
  const { root: frame, tree, blocks } = template.analysis;
  walk.templates.add(template);
  const parents: Scope["parents"] = [];
  const block = start?.block;
  const self = new Map(frame.special.map((name) => [name, selfOf(context, walk)]));
  const around: Scope = { walk, template, context, frame, parent: undefined, values: self, parents };
  const scope: Scope = { ...around, parent: around, values: context.variables };
  if (start) for (const name of blocks.keys()) walk.blocks.add(name);
  run(block === undefined ? tree.body : (partsOf(tree.body).filter(mattersToBlocks) as ast.Statement[]), scope);
  const hasParent = parents.some(({ branch }) => branch === walk.branch);
  if (block !== undefined && parents.length === 0) runBlock(block, context, walk);
  else if (block !== undefined && !hasParent) walk.perhaps(() => runBlock(block, context, walk));
  const extend = (parent: Analysed | undefined): Value => {
    // Where there is a choice of parents, none may see what another has set.
    const variables =
      parents.length === 1 && parents[0].name.length === 1 ? context.variables : new Map(context.variables);
    if (parent && !context.chain.includes(parent)) {
      const chain = [...context.chain, parent];
      if (walk.enter(parent.analysis.root, () => runChain({ ...context, chain, variables }, walk, start)))
        return UNKNOWN;
    }
    walk.isPartial = true;
    walk.hasUnknownParent ||= start !== undefined;
    if (block === undefined) runWithoutParent(context, walk);
    else walk.perhaps(() => runBlock(block, context, walk));
    return UNKNOWN;
  };
  for (const { name, branch } of parents) walk.within(branch, () => eachTemplate(name, walk, extend));
}

/** Renders a template in a context of its own, and gives what its top level has set. */
export function runTemplate(template: Analysed, outer: Outer, walk: Walk, start?: Start): Map<string, Value> {
  const variables = new Map<string, Value>();
  walk.enter(template, () => runChain({ chain: [template], variables, outer }, walk, start));
  return variables;
}

export function include(node: ast.Include, scope: Scope): void {
  const { walk } = scope;
  const outer = node.withContext ? seenFrom(scope) : undefined;
  eachTemplate(use(node.template, scope), walk, (template) => {
    if (template && outer) runTemplate(template, outer, walk);
    return UNKNOWN;
  });
}

export function importTemplate(node: ast.Import | ast.FromImport, scope: Scope): Value {
  const { walk } = scope;
  // An import keeps the variables that there are at its tag, and does not see those that are set later.
  const frozen = (each: Scope | undefined): Scope | undefined =>
    each && { ...each, values: new Map(each.values), parent: frozen(each.parent) };
  const context = node.withContext && { ...scope.context, variables: new Map(scope.context.variables) };
  const outer = context ? seenFrom({ ...(frozen(scope) as Scope), context }) : globalsOnly(walk);
  return eachTemplate(use(node.template, scope), walk, (template) => {
    if (template) return [{ kind: "record", members: runTemplate(template, outer, walk) }];
    walk.isPartial = true;
    return UNKNOWN;
  });
}

/** What a call of a name calls: its value if that is a function, and else the component, which sees the render's data. */
export function calleeNamed(node: ast.Name, scope: Scope): Value {
  const { walk } = scope;
  const template = walk.surroundings.component(node.name);
  const isRead = walk.data.children.has(`.${node.name}`);
  const value = evaluate(node, scope);
  const isAttrs = node.name === "attrs" && walk.surroundings.isGlobal("attrs");
  if (value.some(({ kind }) => kind === "callable" || kind === "global")) return value;
  if (!template) return isAttrs ? [{ kind: "global", name: "attrs" }] : value;
  if (!isRead) walk.data.children.delete(`.${node.name}`);
  if (!walk.components.has(template)) walk.components.set(template, runTemplate(template, walk.fromData, walk));
  return walk.components.get(template)?.get(node.name) ?? UNKNOWN;
}

/** `markdown(path)` renders a file as a template, with its front matter laid over the variables. */
export function renderMarkdown({ positional, keywords }: Given, scope: Scope): void {
  const { walk, context, template } = scope;
  const jinja = positional[1] ?? keywords.get("jinja");
  if (jinja && constantOf(jinja) === false) return;
  const inCode = constantOf(positional[2] ?? keywords.get("jinjaInCode"));
  const load = (name: string): Analysed | undefined =>
    walk.surroundings.load(name, typeof inCode === "boolean" ? inCode : undefined);
  eachOf(positional[0] ?? keywords.get("path") ?? UNKNOWN, walk, (path) => {
    const text = constantOf([path]);
    const names = typeof text === "string" ? candidates(text, context.chain[0].origin.name, template.origin.name) : [];
    const file = names.reduce<Analysed | undefined>((found, name) => found ?? load(name), undefined);
    walk.isPartial ||= !file;
    const own = file?.origin.variables ?? {};
    const outer: Outer = (name, site) => (Object.hasOwn(own, name) ? UNKNOWN : lookUp(name, site, scope));
    if (file) runTemplate(file, outer, walk);
    return UNKNOWN;
  });
}

/** A path that `markdown()` refuses names no file. */
function candidates(path: string, current: string | undefined, holder: string | undefined): string[] {
  try {
    return markdownCandidates(path, current, holder);
  } catch (error) {
    if (error instanceof TemplateError) return [];
    throw error;
  }
}
