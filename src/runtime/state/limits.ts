// The checks that operators, filters and generated code make against the limits of the active render.
import { LimitError } from "../../errors/errors.js";
import { active, overLimit, type Policy, type Render } from "./render.js";

const CHARACTERS_PER_STEP = 16;
const CHARACTERS_PER_ITEM = 4;
const CHARACTERS_PER_BIT = 32;
const PIECE_OF_OUTPUT = 1 << 14;

/** Counts work: one step for each item handled, or for about 50 ns. */
export function spend(steps: number): void {
  active.render.meter?.spend(steps);
}

/** Counts the work of scanning or copying text. */
export function spendText(length: number): void {
  active.render.meter?.spend(length / CHARACTERS_PER_STEP);
}

function tooLarge(what: string, most: number): LimitError {
  return new LimitError(`${what} would pass the limit of ${Math.floor(most)} (set by limits.valueSize)`);
}

/** Refuses a string that is too long, without counting work. For a length that is checked again and again. */
export function checkText(length: number): void {
  const most = active.render.policy.limits.valueSize;
  if (length > most) throw tooLarge(`A string of ${length} characters`, most);
}

/** Refuses a list or dict that is too long, without counting work. */
export function checkItems(count: number): void {
  const most = active.render.policy.limits.valueSize / CHARACTERS_PER_ITEM;
  if (count > most) throw tooLarge(`A collection of ${count} items`, most);
}

/** Call before making a string of this length. */
export function reserveText(length: number): void {
  checkText(length);
  spendText(length);
}

/** Call before making a list or dict with this many items. */
export function reserveItems(count: number): void {
  checkItems(count);
  spend(count);
}

/** Call before making an int with this many bits. */
export function reserveBits(bits: number): void {
  const most = active.render.policy.limits.valueSize / CHARACTERS_PER_BIT;
  if (bits > most) throw tooLarge(`An integer of ${Math.ceil(bits)} bits`, most);
  spend(bits / 4);
}

/** Passing so many arguments takes 32 KB of the stack. */
const SPARE_ARGUMENTS = 4000;
let spareArguments: number[] | undefined;

/**
 * Checks a depth that the render has not reached before. V8 ends the process if it compiles a regular expression with
 * the stack almost full. So the stack is made to overflow here, while there is still room to report the error.
 */
function goDeeper(render: Render): void {
  const { limits } = render.policy;
  if (render.depth > limits.depth)
    throw overLimit("Includes, parents, macros or loops nest deeper than", "depth", limits);
  spareArguments ??= new Array(SPARE_ARGUMENTS).fill(0);
  Reflect.apply(() => {}, undefined, spareArguments);
  render.checkedDepth = render.depth;
}

/** Opens an include, parent, macro call or recursive loop. The caller lowers `depth` again when it is done. */
export function descend(): Render {
  const render = active.render;
  if (++render.depth > render.checkedDepth) goDeeper(render);
  render.meter?.spend(1);
  return render;
}

/** Generated code gathers output in a string, and calls `setAside` whenever that is longer than this. */
export function outputMark(policy: Policy): number {
  return Math.min(policy.limits.outputSize, PIECE_OF_OUTPUT);
}

/**
 * Adds the newest output to the earlier output, and checks the size of the whole. V8 keeps a concatenation as a tree
 * with 32 bytes for each piece, which burdens the garbage collector. Reading a character makes V8 join the pieces.
 */
export function setAside(earlier: string, text: string): string {
  const limits = active.render.policy.limits;
  if (earlier.length + text.length > limits.outputSize) {
    throw overLimit("The output has more characters than", "outputSize", limits);
  }
  Number(text[0]);
  return earlier + text;
}
