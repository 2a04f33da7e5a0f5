// The questions that the checker, the types and the language server ask of a language. Each dialect answers all of
// them, and check/traits.ts has the answers for Jinja. They are about the tree as it is written, before `lower`.

export interface Traits {
  /** The codes of the findings that are not true of the language. */
  readonly inapplicable: readonly string[];
  /** The file in the package that describes its filters, tests and globals. */
  readonly reference: string;
  /** Whether it has Jinja's filters and tests, so that what is known of those holds. */
  readonly hasJinjaLibrary: boolean;
  /** The filters that have the name of one of Jinja's, and give a value of another shape. */
  readonly reshapingFilters: readonly string[];
  /** The member that it gives a value, such as the `length` of a list. Without this, values have Python's methods. */
  readonly builtinMember: ((value: NonNullable<unknown>, name: string) => unknown) | undefined;

  /** The words that have a value in every template. */
  readonly keywords: readonly string[];
  /** The variables that a construct gives to its body without naming them, by the kind of its frame. */
  readonly implied: Readonly<Record<string, readonly string[]>>;
  readonly loopAttributes: readonly string[];
  /** Whether a loop with several names takes an object as well as a list of pairs. */
  readonly unpacksObjects: boolean;
  /** Whether `{{ list.push(item) }}` outside the blocks of a child template is the way to run a call. */
  readonly printsForEffect: boolean;

  /**
   * Whether an assignment can outlast its body: a `set` in a loop changes an outer variable, one in a `set` or `filter`
   * block stays, and a macro or import in a block is there for the whole template.
   */
  readonly hasOpenScopes: boolean;
  /** Whether a block sees the loop around it only if it is `scoped`. */
  readonly hasScopedBlocks: boolean;
  /** Whether a macro hands `caller` on to what it includes. */
  readonly handsOnCaller: boolean;
  /** Whether a `from` tag fails on a name that is not exported, instead of the first use of that name. */
  readonly importsEagerly: boolean;

  /** Whether `undefined` is a constant. */
  readonly hasUndefinedConstant: boolean;
  /**
   * Whether a missing value is refused at most when it is printed, whatever the option `undefined` says. Its members
   * are then just missing too, and `==`, `in` and `length` are usual ways to ask for it.
   */
  readonly toleratesMissing: boolean;
}
