// Follows the HTML of a template's own text through its branches and loops, and finds the guards for each output.
// After a branch the page may be at any of several positions, so the walk carries a set of them.
import type { FileKind } from "../../loaders/kinds.js";
import type {
  AssignBlock,
  Block,
  Expression,
  For,
  Include,
  MacroDefinition,
  Output,
  Root,
  Statement,
} from "../../parser/ast.js";
import type { Surroundings } from "../../runtime/guards/guard.js";
import { escapeText } from "../../runtime/values/markup.js";
import { anyStatement } from "../analyze/tree.js";
import { isFilter, literalStart, literalsOf, madeBy, mayHoldQuotes, sourceName } from "./expressions.js";
import { type GuardCall, type Guarded, type GuardName, guardsAt, placeOf } from "./guards.js";
import { afterData, afterText, atData } from "./html.js";
import { DATA, isSame, type Position, startOf } from "./position.js";
import { scriptStart } from "./script.js";
import { STYLE_START } from "./style.js";

export interface Contexts {
  readonly guards: Guarded["guards"];
  /** The outputs that may stand in places of different kinds. They are escaped as text. */
  readonly unknown: readonly Output[];
  /** The blocks and includes that stand outside text. What another template puts there cannot know its place. */
  readonly openings: ReadonlyMap<Block | Include, Positions>;
}

type Positions = readonly Position[];

/** Only a template that builds names or nests scripts in a loop has more. */
const MOST_POSITIONS = 24;

function distinct(positions: Positions): Positions {
  if (positions.length === 1) return positions;
  const kept: Position[] = [];
  for (const each of positions)
    if (kept.length < MOST_POSITIONS && !kept.some((other) => isSame(each, other))) kept.push(each);
  return kept;
}

function isOnePlace(positions: Positions): boolean {
  return positions.length === 1 || new Set(positions.map(placeOf)).size === 1;
}

function isInText({ mode }: Position): boolean {
  return mode === "text" || mode === "markdownCode";
}

/** Whether the output of a macro is printed unchecked at a position, so that the macro's body has to be checked. */
function takesCode(position: Position): boolean {
  return (
    !isInText(position) &&
    guardsAt(position, "").some(({ name }) => /^guard(?:Code|Style|AttributeName|TagName)$/.test(name))
  );
}

interface Seen {
  readonly node: Output;
  readonly madeBy: Surroundings["madeBy"];
  positions: Positions;
  /** The start of each text that can follow it. */
  readonly next: string[];
}

class Walk {
  readonly outputs = new Map<number, Seen>();
  readonly openings = new Map<Block | Include, Positions>();
  /** The macros and `set` blocks, whose bodies are walked once it is known where they are printed. */
  readonly #definitions = new Map<MacroDefinition | AssignBlock, Position>();
  /** The outputs that print each variable or macro. */
  readonly #uses = new Map<string, Seen[]>();
  readonly #usedAsText = new Set<string | undefined>();
  readonly #macros = new Map<string, MacroDefinition>();
  readonly #callers = new Map<MacroDefinition, Positions | undefined>();
  readonly #made = new Map<string, Surroundings["madeBy"]>();
  readonly #reached = new Map<For, Positions>();
  #openLoops = 0;

  body(nodes: readonly Statement[], from: Positions): Positions {
    let positions = from;
    for (const node of nodes) positions = this.#statement(node, positions);
    return positions;
  }

  /** Callers usually come after what they call, so the last is walked first. */
  walkDefinitions(): void {
    while (this.#definitions.size > 0) {
      const batch = [...this.#definitions].reverse();
      this.#definitions.clear();
      const starts = new Map<string, Positions | undefined>();
      for (const [node, { syntax }] of batch) {
        const name = node.type === "Macro" ? node.name : node.target.type === "Name" ? node.target.name : "";
        const isMarkdown = node.type === "AssignBlock" && node.filters[0]?.name === "markdown";
        if (!starts.has(name)) starts.set(name, this.#asCode(name));
        this.body(node.body, isMarkdown ? [startOf("markdown")] : (starts.get(name) ?? [startOf(syntax)]));
      }
    }
  }

  /** Where a variable or macro is printed, if that is always as code of one kind. */
  #asCode(name: string): Positions | undefined {
    const uses = this.#usedAsText.has(name) ? undefined : this.#uses.get(name);
    if (!uses?.every(({ positions }) => positions.every(takesCode))) return undefined;
    const positions = distinct(uses.flatMap((use) => use.positions.map(asCode)));
    return isOnePlace(positions) ? positions : undefined;
  }

  /** Where a macro of this template prints the body of a call block, if that is as code. */
  #callerOf(call: Expression, { syntax }: Position): Positions | undefined {
    const macro = this.#macros.get(sourceName(call) ?? "");
    if (macro && !this.#callers.has(macro)) {
      const walk = new Walk();
      walk.body(macro.body, [startOf(syntax)]);
      this.#callers.set(macro, walk.#asCode("caller"));
    }
    return macro && this.#callers.get(macro);
  }

  /** Tells the outputs that were printed last what follows them: some text, or nothing for more data. */
  #follow(from: Positions, text: string): void {
    for (const { output } of from) {
      const next = output === undefined ? undefined : this.outputs.get(output)?.next;
      if (next && !next.includes(text)) next.push(text);
    }
  }

  #text(text: string, from: Positions): Positions {
    if (text === "") return from;
    this.#follow(from, text.slice(0, 20));
    return distinct(from.map((each) => afterText(each, text)));
  }

  #note(node: Output): Seen {
    const seen: Seen = { node, madeBy: madeBy(node.value, this.#made), positions: [], next: [] };
    this.outputs.set(node.start, seen);
    const name = sourceName(node.value);
    if (name !== undefined && !this.#uses.get(name)?.push(seen)) this.#uses.set(name, [seen]);
    return seen;
  }

  #output(node: Output, from: Positions): Positions {
    const literals = literalsOf(node.value);
    if (literals) return distinct(literals.flatMap((text) => this.#text(escapeText(text), from)));
    this.#follow(from, "");
    if (isFilter(node.value, "safe") && !madeBy(node.value, this.#made)) return distinct(from.map(afterUnchecked));
    // Most outputs stand in text, and only a later turn of a loop could put one elsewhere as well.
    if (this.#openLoops === 0 && from.every(isInText)) {
      this.#usedAsText.add(sourceName(node.value));
      return from;
    }
    const seen = this.outputs.get(node.start) ?? this.#note(node);
    seen.positions = distinct([...seen.positions, ...from]);
    return distinct(
      from.map((each) => (isInText(each) ? each : Object.assign(afterData(each), { output: node.start }))),
    );
  }

  /** Each position goes through the body of a loop once, however deep the loop lies. */
  #loop(node: For, from: Positions): Positions {
    let reached = this.#reached.get(node) ?? [];
    for (let next = from; ; ) {
      const all = distinct([...reached, ...next]);
      const fresh = all.slice(reached.length);
      reached = all;
      this.#reached.set(node, all);
      if (fresh.length === 0) break;
      this.#openLoops++;
      next = this.body(node.body, fresh);
      this.#openLoops--;
    }
    return distinct([...reached, ...this.body(node.otherwise, from)]);
  }

  #statement(node: Statement, from: Positions): Positions {
    if ((node.type === "Block" || node.type === "Include") && !from.every(isInText)) this.openings.set(node, from);
    switch (node.type) {
      case "Text":
        return this.#text(node.text, from);
      case "Output":
        return this.#output(node, from);
      case "If":
        return distinct([...node.branches, { body: node.otherwise }].flatMap(({ body }) => this.body(body, from)));
      case "For":
        return this.#loop(node, from);
      case "Assign":
        if (node.target.type === "Name") this.#made.set(node.target.name, madeBy(node.value, this.#made));
        return from;
      case "Macro":
      case "AssignBlock":
        if (node.type === "Macro") this.#macros.set(node.name, node);
        this.#definitions.set(node, from[0]);
        return from;
      case "FilterBlock":
        if (node.filters[0]?.name !== "markdown") return this.body(node.body, from);
        this.body(node.body, [startOf("markdown")]);
        return from;
      case "CallBlock":
        this.body(node.body, this.#callerOf(node.call, from[0]) ?? from);
        return distinct(from.map(afterUnchecked));
      case "Include":
        return distinct(from.map(afterUnchecked));
      default:
        return "body" in node ? this.body(node.body, from) : from;
    }
  }
}

/**
 * No guard has seen what was printed. In a URL it may be nothing, so the next value is checked as the first. As a name
 * it is taken for that of an ordinary attribute.
 */
function afterUnchecked(position: Position): Position {
  const after = afterData(position);
  const { inner } = atData(position);
  if (after.mode === "attributeName") after.attribute = `-${DATA}`;
  return inner?.language === "url" ? { ...after, inner } : after;
}

/** The quotes around an attribute are not those of a macro that is printed in it, and are escaped in its output. */
function asCode(position: Position): Position {
  const at = { ...atData(position), output: undefined };
  return at.mode === "value" ? { ...at, mode: "raw", tag: "", inSvg: true } : at;
}

/** Whether the form of an expression shows that a guard would find nothing. */
function isNeedless(name: GuardName, value: Expression, position: Position): boolean {
  if (name === "guardQuoted") return !mayHoldQuotes(value);
  const start = name === "guardUrl" ? literalStart(value) : undefined;
  if (start !== undefined) return afterText(position, start).inner === undefined;
  // `xmlattr` has checked its values, but takes a `data:` URL for that of a picture.
  return isFilter(value, "xmlattr") && !(name.endsWith("Name") && /^(?:iframe|frame|embed|script)$/.test(position.tag));
}

/** The guards of all positions, each with all that it is told at any of them. */
function guardsOf({ node: { value }, madeBy, positions, next }: Seen): GuardCall[] {
  const lists = positions.flatMap((position) =>
    (next.length > 0 ? next : [""]).map((text) =>
      guardsAt(position, text).filter(({ name }) => !isNeedless(name, value, position)),
    ),
  );
  // The longest list has the order. In a shorter one, an inner language has ended.
  const [guards, ...others] = lists.sort((a, b) => b.length - a.length);
  for (const found of others.flat()) {
    const known = guards.findLast(({ name }) => name === found.name);
    if (known) Object.assign(known.around, found.around);
    else guards.unshift(found);
  }
  if (madeBy) for (const { around } of guards) Object.assign(around, { madeBy });
  return guards;
}

function positionFor(kind: FileKind | undefined, name: string | undefined): Position {
  if (kind === "script")
    return { ...startOf("html"), mode: "raw", inner: scriptStart(/\.json/.test(name ?? "") ? "json" : "script") };
  if (kind === "style") return { ...startOf("html"), mode: "raw", inner: STYLE_START };
  if (kind === "xml") return startOf(/\.(?:svg|xhtml)\b/i.test(name ?? "") ? "xml" : "data");
  return startOf(kind === "markdown" ? kind : "html");
}

/** A template starts in text, unless its kind is a script or a style sheet. */
export function followContexts(tree: Root, kind: FileKind | undefined, name: string | undefined): Contexts {
  return followFrom([positionFor(kind, name)], tree.body);
}

export function followFrom(start: Positions, body: readonly Statement[]): Contexts {
  const walk = new Walk();
  if (anyStatement(body, ({ type }) => type === "Output" || type === "Block" || type === "Include"))
    walk.body(body, start);
  walk.walkDefinitions();
  const guards = new Map<number, GuardCall[]>();
  const unknown: Output[] = [];
  for (const [offset, seen] of walk.outputs) {
    const found = seen.positions.every(isInText) ? [] : guardsOf(seen);
    if (found.length === 0) continue;
    if (isOnePlace(seen.positions)) guards.set(offset, found);
    else unknown.push(seen.node);
  }
  return { guards, unknown, openings: walk.openings };
}
