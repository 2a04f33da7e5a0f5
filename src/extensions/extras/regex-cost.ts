// A running regular expression cannot be stopped, so its worst case is counted against the step limit beforehand.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { RenderContext } from "../../runtime/state/public-types.js";
import { type Piece, translatePattern } from "./python-regex.js";

export const LONGEST_PATTERN = 2000;
export const STEPS_TO_COMPILE_A_CHARACTER = 20;
/** About how many characters a regular expression tests in the time of one step. */
const TESTS_PER_STEP = 16;

/** Upper bounds for part of a pattern at one position: the `ways` it can match, and the `work` of trying them all. */
interface Cost {
  readonly ways: number;
  readonly work: number;
}

const ONE_TEST: Cost = { ways: 1, work: 1 };

function sequence(parts: readonly Cost[]): Cost {
  return parts.reduce((a, b) => ({ ways: a.ways * b.ways, work: a.work + a.ways * b.work }), ONE_TEST);
}

function choice(branches: readonly Cost[][]): Cost {
  return branches.map(sequence).reduce((a, b) => ({ ways: a.ways + b.ways, work: a.work + b.work + 1 }));
}

/** `part` repeated, where at most `room` turns can consume text. */
function repeated(part: Cost, quantifier: string, room: number): Cost {
  const [, from = quantifier[0] === "+" ? "1" : "0", comma, to] = /^\{(\d+)(,?)(\d*)/.exec(quantifier) ?? [];
  const least = Number(from);
  const bound = quantifier[0] === "?" ? 1 : comma === "" ? least : Number(to || Infinity);
  const most = Math.min(bound, least + room);
  const branching = part.ways ** most;
  return { ways: branching * (most - least + 1), work: branching * (most + 1) * (part.work + 1) };
}

function longestRun(text: string, set: string, flags: string): number {
  let longest = 0;
  for (const [run] of text.matchAll(new RegExp(`${set}+`, flags))) longest = Math.max(longest, run.length);
  return longest;
}

/** Spends the most steps that searching the text for a valid pattern could take. */
export function spendWorstCase(
  context: Pick<RenderContext, "spend">,
  pieces: readonly Piece[],
  flags: string,
  text: string,
): void {
  const outer: Cost[][][] = [];
  let branches: Cost[][] = [[]];
  for (const [index, { kind, source }] of pieces.entries()) {
    const parts = branches[branches.length - 1];
    if (kind === "or") branches.push([]);
    else if (kind === "open") {
      outer.push(branches);
      branches = [[]];
    } else if (kind === "close") {
      const group = choice(branches);
      branches = outer.pop() as Cost[][];
      branches[branches.length - 1].push(group);
    } else if (kind === "repeat") {
      context.spend(text.length / TESTS_PER_STEP);
      const before = pieces[index - 1];
      const room = before.kind === "set" ? longestRun(text, before.source, flags) : text.length;
      parts.push(repeated(parts.pop() as Cost, source, room));
    } else parts.push(kind === "reference" ? { ways: 1, work: text.length + 1 } : ONE_TEST);
  }
  const steps = ((text.length + 1) * choice(branches).work) / TESTS_PER_STEP;
  context.spend(Math.min(steps, Number.MAX_SAFE_INTEGER));
}

/** Compiles a Python pattern for a filter, and spends the steps that searching `text` with it could take. */
export function compileRegex(context: RenderContext, pattern: string, givenFlags: string, text: string): RegExp {
  if (pattern.length > LONGEST_PATTERN) {
    throw new TemplateRuntimeError(`The pattern is longer than ${LONGEST_PATTERN} characters`);
  }
  context.spend(pattern.length * STEPS_TO_COMPILE_A_CHARACTER);
  try {
    const { pieces, flags } = translatePattern(pattern, givenFlags);
    const regex = new RegExp(pieces.map((piece) => piece.source).join(""), flags);
    spendWorstCase(context, pieces, flags, text);
    return regex;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const cause = error.message.split(": ").at(-1)?.toLowerCase();
    throw new TemplateRuntimeError(`The pattern ${context.repr(pattern)} is not valid: ${cause}`);
  }
}
