// The operations that are shorter in JavaScript than their calls are. V8 takes seconds to optimise a long template, and
// each call that it has to look into adds to that. The interpreter calls the functions of the same names.

type Spelling = (...args: string[]) => string | undefined;

/** A string literal in generated code, other than the two keys that `makeDict` has to look at. */
const ORDINARY_KEY = /^"(?!(?:then|__proto__)")/;

function objectLiteral(...flat: string[]): string | undefined {
  const keys = flat.filter((_, index) => index % 2 === 0);
  if (!keys.every((key) => ORDINARY_KEY.test(key))) return undefined;
  return `({${keys.map((key, index) => `${key}:${flat[2 * index + 1]}`).join()}})`;
}

const SPELLINGS: ReadonlyMap<string, Spelling> = new Map(
  Object.entries<Spelling>({
    truthy: (value) => `(!!(${value}))`,
    makeDict: objectLiteral,
    "test ===": (left, right) => `((${left})===(${right}))`,
    "test !==": (left, right) => `((${left})!==(${right}))`,
    "filter %among": (item, ...items) => `(t=${item},${items.map((each) => `t===${each}`).join("||")})`,
    "filter %nothing": () => "(void 0)",
    "filter %unbox": (box) => `${box}[0]`,
    "filter %box": (box, value) => `(${box}[0]=${value})`,
    "filter %at": (table, place) => `${table}[${place}]`,
  }),
);

export function inline(operation: string, args: readonly string[]): string | undefined {
  return SPELLINGS.get(operation)?.(...args);
}
