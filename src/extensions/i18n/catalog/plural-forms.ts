// Works out a catalog's `Plural-Forms`, an expression in C that picks a form for the count `n`.

/** How a language picks among the forms of a message. */
export interface PluralRule {
  /** How many forms there are. */
  readonly size: number;
  /** The index of the form for a count. */
  formFor(count: number): number;
  /** Whether a form serves so few counts that it can name them in words, as "one" or "a pair" does. */
  isForFew(form: number): boolean;
}

type Formula = (n: number) => number;
type Operator = (left: Formula, right: Formula) => Formula;

/** An operator that always needs both its operands. */
function eager(operate: (a: number, b: number) => number | boolean): Operator {
  return (left, right) => (n) => Number(operate(left(n), right(n)));
}

/** The binary operators, from those that bind least to those that bind most. */
const LEVELS: readonly Readonly<Record<string, Operator>>[] = [
  { "||": (left, right) => (n) => Number(left(n) !== 0 || right(n) !== 0) },
  { "&&": (left, right) => (n) => Number(left(n) !== 0 && right(n) !== 0) },
  { "==": eager((a, b) => a === b), "!=": eager((a, b) => a !== b) },
  {
    "<": eager((a, b) => a < b),
    "<=": eager((a, b) => a <= b),
    ">": eager((a, b) => a > b),
    ">=": eager((a, b) => a >= b),
  },
  { "+": eager((a, b) => a + b), "-": eager((a, b) => a - b) },
  { "*": eager((a, b) => a * b), "/": eager((a, b) => Math.trunc(a / b)), "%": eager((a, b) => a % b) },
];
/** This bounds the depth of the parser's calls. The longest rules in use have about 150. */
const MOST_TOKENS = 500;
/** The rule is tried on each count up to this one. */
const COUNTS_TRIED = 1000;
const FEW = 4;

function parseFormula(text: string): Formula {
  const tokens = text.match(/\d+|\w+|[<>=!]=|&&|\|\||\S/g) ?? ([] as string[]);
  if (tokens.length > MOST_TOKENS) throw new SyntaxError("it is too long");
  const unexpected = (token: string | undefined): never => {
    throw new SyntaxError(token === undefined ? "it ends too early" : `"${token}" is not expected`);
  };
  const accept = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const closedBy = (token: string): Formula => {
    const inner = conditional();
    return accept(token) ? inner : unexpected(tokens[0]);
  };
  const operand = (): Formula => {
    const token = tokens.shift();
    if (token === "n") return (n) => n;
    if (token === "(") return closedBy(")");
    if (token !== "!") return /^\d+$/.test(token ?? "") ? () => Number(token) : unexpected(token);
    const negated = operand();
    return (n) => Number(negated(n) === 0);
  };
  const binary = (level: number): Formula => {
    if (level === LEVELS.length) return operand();
    let left = binary(level + 1);
    while (Object.hasOwn(LEVELS[level], tokens[0])) {
      const operator = LEVELS[level][tokens.shift() as string];
      left = operator(left, binary(level + 1));
    }
    return left;
  };
  const conditional = (): Formula => {
    const test = binary(0);
    if (!accept("?")) return test;
    const [yes, no] = [closedBy(":"), conditional()];
    return (n) => (test(n) !== 0 ? yes(n) : no(n));
  };
  const formula = conditional();
  return tokens.length === 0 ? formula : unexpected(tokens[0]);
}

/** The rule in a `Plural-Forms` header, or English's if that is missing or not filled in. Throws a `SyntaxError`. */
export function pluralRule(header: string | undefined): PluralRule {
  const text = header && !header.includes("EXPRESSION") ? header : "nplurals=2; plural=n != 1";
  const size = Number(/\bnplurals\s*=\s*(\d+)/.exec(text)?.[1]);
  const expression = /\bplural\s*=([^;]*)/.exec(text)?.[1];
  if (!size || expression === undefined) throw new SyntaxError('it must read like "nplurals=2; plural=(n != 1);"');
  const formula = parseFormula(expression);
  const uses: number[] = [];
  for (let count = 0; count <= COUNTS_TRIED; count++) {
    const form = formula(count);
    if (!Number.isFinite(form)) throw new SyntaxError(`it divides by zero for n = ${count}`);
    if (form < 0 || form >= size) throw new SyntaxError(`it gives ${form} for n = ${count}, but nplurals is ${size}`);
    uses[form] = (uses[form] ?? 0) + 1;
  }
  return { size, formFor: (count) => formula(Math.abs(count)), isForFew: (form) => (uses[form] ?? 0) <= FEW };
}
