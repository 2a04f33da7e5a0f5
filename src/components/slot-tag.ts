// The `slot` tag, and the changes to calls and macros that it takes. They use nodes that every dialect has.
import { forEachNode, namesOf, readFirst } from "../compiler/analyze/tree.js";
import type { CallBlock, MacroDefinition, Node, Root, Statement } from "../parser/ast.js";
import { builderAt } from "../parser/builder.js";
import type { Fail, RewritingTag, TagParser } from "../parser/tag.js";
import type { SLOT_HELPERS } from "./slots.js";

const [START, SLOT, BODY, CALLER, SLOTS]: (keyof typeof SLOT_HELPERS)[] = [
  "components.start",
  "components.slot",
  "components.body",
  "components.caller",
  "components.slots",
];

/** Variables that no template can write: what a call has gathered, and the `caller` of the macro around a call. */
const [CONTENT, OWN_BODY] = ["%content", "%body"];

function readTag(parser: TagParser): Statement {
  const { build, token } = parser;
  const name = token.type === "string" ? String(parser.next().value) : parser.name();
  const { body } = parser.body();
  parser.accept(name);
  return build.callBlock(build.call(SLOT, [build.literal(name), build.variable(CONTENT)]), body);
}

function isSlot(node: Statement): node is CallBlock {
  return node.type === "CallBlock" && node.call.callee.type === "Helper" && node.call.callee.name === SLOT;
}

/** A copy of a statement with each of its bodies changed. */
function withBodies<Each extends Statement>(node: Each, change: (body: Statement[]) => Statement[]): Each {
  return {
    ...node,
    ...("body" in node && { body: change(node.body) }),
    ...("branches" in node && { branches: node.branches.map((branch) => ({ ...branch, body: change(branch.body) })) }),
    ...("otherwise" in node && { otherwise: change(node.otherwise) }),
  };
}

function hasSlot(node: Statement): boolean {
  if (node.type !== "If") return isSlot(node);
  return [...node.branches.flatMap(({ body }) => body), ...node.otherwise].some(hasSlot);
}

function withoutSlots(body: Statement[]): Statement[] {
  return body.flatMap((node) => (isSlot(node) ? [] : hasSlot(node) ? withBodies(node, withoutSlots) : node));
}

function namesSetBy(node: Statement): string[] {
  if (node.type === "Assign" || node.type === "AssignBlock") return namesOf(node.target);
  if (node.type === "FromImport") return node.names.map(({ alias }) => alias);
  return node.type === "Macro" ? [node.name] : node.type === "Import" ? [node.alias] : [];
}

/** The slots of a body, with the conditions around them and the statements that set what they read. */
function slotsIn(body: Statement[], read = new Set<string>()): Statement[] {
  const note = (node: Node): void => forEachNode(node, (each) => each.type === "Name" && read.add(each.name));
  const kept = body.toReversed().flatMap((node): Statement | [] => {
    if (node.type === "If") {
      const copy = withBodies(node, (inner) => slotsIn(inner, read));
      if (copy.otherwise.length === 0 && copy.branches.every((branch) => branch.body.length === 0)) return [];
      note(copy);
      return copy;
    }
    if (!isSlot(node) && !namesSetBy(node).some((name) => read.has(name))) return [];
    note(node);
    return node;
  });
  return kept.reverse();
}

class Rewriter {
  readonly #fail: Fail;
  /** For the innermost macro: whether one of its calls hands on its body. Outside macros there is none. */
  #macro: { handsOn: boolean } | undefined;

  constructor(fail: Fail) {
    this.#fail = fail;
  }

  /** `inCall` is whether the statements are those of a call, perhaps under an `if`. */
  body(body: Statement[], inCall = false): Statement[] {
    return body.map((node) => {
      if (isSlot(node) && !inCall)
        this.#fail('A slot must stand directly in a "call", or under an "if" there', node.start, SLOT_HINT);
      if (node.type === "Macro") return this.#definition(node);
      if (node.type === "CallBlock") return this.#call(node);
      return withBodies(node, (inner) => this.body(inner, inCall && node.type === "If"));
    });
  }

  #definition(node: MacroDefinition): Statement {
    const build = builderAt({ start: node.start, end: node.start });
    const [outer, macro] = [this.#macro, { handsOn: false }];
    this.#macro = macro;
    const body = this.body(node.body);
    this.#macro = outer;
    if (macro.handsOn) body.unshift(build.assign(OWN_BODY, build.variable("caller")));
    if (readFirst(node.body, ["slots"]).length > 0 && !node.params.some(({ name }) => name === "slots"))
      body.unshift(build.assign("slots", build.call(SLOTS, [build.variable("caller")])));
    return { ...node, body };
  }

  /** In Jinja, `caller` in the body of a call is an argument of that body. Here it defaults to the macro's own. */
  #handingOn(node: CallBlock): CallBlock {
    const { start, params } = node;
    if (!this.#macro || readFirst(node.body, ["caller"]).length === 0 || params.some(({ name }) => name === "caller"))
      return node;
    this.#macro.handsOn = true;
    const span = { start, end: start };
    return { ...node, params: [...params, { name: "caller", fallback: builderAt(span).variable(OWN_BODY), ...span }] };
  }

  /** A call with slots renders them first, and passes the rest of its body as `caller`. */
  #call(written: CallBlock): Statement {
    const { call, params, start, end } = written;
    const body = this.body(written.body, call.callee.type !== "Helper");
    if (!body.some(hasSlot)) return this.#handingOn({ ...written, body });
    const slots = slotsIn(body);
    const [param] = readFirst(
      slots,
      Array.from(params, ({ name }) => name),
    );
    if (param) this.#fail(`A slot cannot read "${param}", as only the rest of the body gets it from caller()`, start);
    const build = builderAt({ start, end: start });
    const gathered = (helper: string): CallBlock["call"] => build.call(helper, [build.variable(CONTENT)]);
    const keywords = [...call.args.keywords, { name: "caller", value: gathered(CALLER) }];
    const statements: Statement[] = [
      build.assign(CONTENT, build.call(START)),
      build.scope([], slots),
      this.#handingOn({ ...written, call: gathered(BODY), body: withoutSlots(body) }),
      { type: "Output", value: { ...call, args: { ...call.args, keywords } }, start, end },
    ];
    return { type: "With", bindings: [], body: statements, start, end };
  }
}

const SLOT_HINT = "A macro prints a slot with {{ slots.name }}. A loop goes inside the slot.";

function rewrite(tree: Root, source: string, fail: Fail): Root {
  return /slot|caller/.test(source) ? { ...tree, body: new Rewriter(fail).body(tree.body) } : tree;
}

export const slotTag: RewritingTag = /* @__PURE__ */ Object.assign(readTag, { rewrite });
