// Compares the type of a render's data with a view that `burin types` wrote. This file has types only.
//
// Plain assignability would refuse correct data, such as a Map, a promise or an optional field. So each type in a view
// says what the template does under a key of its own, such as "~has", and the types here look values up as a render
// does. src/check/variables/declarations.ts writes those keys, and files that it once wrote must keep working.
import type { Markup } from "../runtime/values/markup.js";

/** What a view says under one of its keys, in brackets, or `unknown`. */
export type Part<Need, Key extends string> = Need extends { [K in Key]?: infer Said } ? Said : unknown;

/** A value that has no keys. */
type Scalar = string | number | boolean | bigint | symbol;
/** A function of any parameters. */
type AnyFunction = (...args: never) => unknown;
/** A map of any keys and values. */
type AnyMap = ReadonlyMap<unknown, unknown>;

/** The members that JavaScript gives a value. A template does not see them. */
type Hidden<Value> = Value extends readonly unknown[]
  ? keyof unknown[]
  : Value extends AnyMap
    ? keyof Map<unknown, unknown>
    : Value extends ReadonlySet<unknown>
      ? keyof Set<unknown>
      : Value extends Date
        ? keyof Date
        : never;

/** The keys that a template can read. */
type Keys<Value> = Value extends Scalar ? never : Exclude<keyof Value, Hidden<Value>>;

/** Whether a type is `object`, which says nothing of the keys. */
type IsOpaque<Value> = [keyof Value, object] extends [never, Value] ? (string extends Value ? false : true) : false;

// Each of the next four types gives what it finds in brackets, or `never`. For a union, one member that fits is
// enough, as a template can tell the members apart in ways that a view does not record.

/** What a template gets for a key. */
type Member<Value, Key> = Value extends Scalar
  ? never
  : Key extends Keys<Value>
    ? [Value[Key & keyof Value]]
    : Value extends ReadonlyMap<infer MapKey, infer Entry>
      ? Key extends MapKey
        ? [Entry]
        : never
      : Key extends `${keyof Value & number}`
        ? [unknown]
        : IsOpaque<Value> extends true
          ? [unknown]
          : never;

/** A loop over a dict gives its keys. */
type Item<Value, Async> = Value extends string
  ? [string]
  : Value extends ReadonlyMap<infer Key, unknown>
    ? [Key]
    : Value extends Iterable<infer Each>
      ? [Each]
      : Value extends AsyncIterable<infer Each>
        ? Async extends true
          ? [Each]
          : never
        : Value extends Scalar | Date | AnyFunction
          ? never
          : [IsOpaque<Value> extends true ? unknown : string];

/** What a class gives from methods of its own is not followed. */
type Entry<Value> = Value extends Scalar
  ? never
  : Value extends ReadonlyMap<unknown, infer Each>
    ? [Each]
    : Value extends readonly (infer Each)[] | ReadonlySet<infer Each>
      ? [Each]
      : Value extends
            | Iterable<unknown>
            | { items: AnyFunction }
            | { values: AnyFunction }
            | { get: AnyFunction }
            | { pop: AnyFunction }
        ? [unknown]
        : [Value[keyof Value]];

/** What a call gives. */
type Result<Value> = Value extends (...args: never) => infer Given
  ? [Given]
  : Value extends CallableFunction
    ? [unknown]
    : IsOpaque<Value> extends true
      ? [unknown]
      : never;

/** The Python types whose methods a value has. To TypeScript a `Map` is a `ReadonlySet` too, so it comes first. */
type PythonType<Value> = Value extends string
  ? "str"
  : Value extends Markup
    ? "markup"
    : Value extends number | bigint | boolean
      ? "int" | "float"
      : Value extends readonly unknown[]
        ? "list"
        : Value extends AnyMap
          ? "dict"
          : Value extends ReadonlySet<unknown>
            ? "set"
            : Value extends Date
              ? "date" | "datetime"
              : "dict";

/** A name without its underscores. */
type Plain<Name> = Name extends `${infer Start}_${infer Rest}` ? `${Start}${Plain<Rest>}` : Name;

/** A letter that is left out or added counts only inside a long name, as `user`, `users` and `used` are all words. */
type IsSlip<Read, Key, IsLong> = [Read, Key] extends [`${infer A}${infer ReadRest}`, `${infer B}${infer KeyRest}`]
  ? A extends B
    ? IsSlip<ReadRest, KeyRest, IsLong>
    : [ReadRest, KeyRest] extends [`${B}${infer After}`, `${A}${infer AfterKey}`]
      ? After extends AfterKey
        ? true
        : false
      : Read extends KeyRest
        ? IsLong
        : ReadRest extends Key
          ? IsLong
          : false
  : [Read, Key] extends ["", "e"]
    ? IsLong
    : false;

/** What follows the first four characters, or `never`. */
type AfterFour<Name> = Name extends `${infer _1}${infer _2}${infer _3}${infer _4}${infer Rest}` ? Rest : never;

/** The keys that `Read` is a misspelling of: in case and underscores, by two swapped letters, or by one letter. */
type Meant<Read extends string, Key> = Key extends `${infer First}${string}`
  ? Lowercase<Read> extends `${Lowercase<First>}${string}`
    ? Plain<Lowercase<Read>> extends Plain<Lowercase<Key>>
      ? Key
      : [AfterFour<Key>] extends [never]
        ? never
        : IsSlip<Read, Key, AfterFour<Key> extends "" ? false : true> extends true
          ? Key
          : never
    : never
  : never;

/** The path of a key. */
type Join<Path extends string, Key extends string> = Path extends "" ? Key : `${Path}.${Key}`;

/** Checks what was found, or gives `Otherwise` if nothing was. */
type Inside<Found, Need, Path extends string, Async, Otherwise = never> = [Found] extends [never]
  ? Otherwise
  : [Found] extends [[unknown]]
    ? Mistakes<Found[0], Need, Path, Async>
    : never;

/** An optional key may be absent, unless the data has a key that is nearly the same and that nothing reads. */
type Absent<Value, Fields, Key extends keyof Fields & string, Path extends string> =
  Record<never, never> extends Pick<Fields, Key>
    ? `${Path} is missing: did you mean ${Meant<Key, Exclude<Keys<Value>, keyof Fields>>}?`
    : `${Path} is missing`;

/** The mistakes under the keys that a template reads. */
type InFields<Value, Said, Path extends string, Async> = Said extends [infer Fields]
  ? {
      [Key in keyof Fields & string]: Inside<
        Member<Value, Key>,
        Fields[Key],
        Join<Path, Key>,
        Async,
        Absent<Value, Fields, Key, Join<Path, Key>>
      >;
    }[keyof Fields & string]
  : never;

/** The members of Python's types that a value lacks. */
type InBuiltins<Value, Said, Path extends string> = Said extends [infer Owners]
  ? {
      [Key in keyof Owners & string]: [Member<Value, Key> | (PythonType<Value> & Owners[Key])] extends [never]
        ? `${Join<Path, Key>} is missing`
        : never;
    }[keyof Owners & string]
  : never;

/** Where a template loops only under a condition, the value may be text or a dict under another. */
type Lists<Value> = Exclude<Extract<Value, Iterable<unknown> | AsyncIterable<unknown>>, string | AnyMap>;

/** The mistakes in a value that is neither null nor undefined. */
type InParts<Value, Need, Path extends string, Async> = [Value] extends [never]
  ? never
  :
      | InFields<Value, Part<Need, "~has">, Path, Async>
      | InBuiltins<Value, Part<Need, "~builtin">, Path>
      | (Part<Need, "~each"> extends [infer Each]
          ? Inside<Item<Value, Async>, Each, `${Path}[]`, Async, `${Path} cannot be looped over`>
          : never)
      | (Part<Need, "~maybeEach"> extends [infer Each]
          ? Inside<Item<Lists<Value>, Async>, Each, `${Path}[]`, Async>
          : never)
      | (Part<Need, "~values"> extends [infer Each] ? Inside<Entry<Value>, Each, `${Path}[]`, Async> : never)
      | (Part<Need, "~returns"> extends [infer Given]
          ? Inside<Result<Value>, Given, `${Path}()`, Async, `${Path} is not a function`>
          : never);

/** Where a value may be missing, so may it be false, as an empty dict is. */
type Truthy<Value> = Value extends null | undefined | boolean | "" | 0
  ? never
  : [keyof Value] extends [never]
    ? never
    : Value;

/** The mistakes in a value that is no promise. */
type InSettled<Value, Need, Path extends string, Async> = unknown extends Value | Need
  ? never
  :
      | `${Path} may be ${Exclude<Extract<Value, null | undefined>, Need>}`
      | InParts<undefined extends Need ? Truthy<Value> : Exclude<Value, null | undefined>, Need & {}, Path, Async>;

/** What is wrong with the value at a path, as sentences, or `never`. */
export type Mistakes<Value, Need, Path extends string, Async> = unknown extends Value
  ? never
  : Async extends true
    ? InSettled<Awaited<Value>, Need, Path, Async>
    : [Exclude<Value, null | undefined>] extends [never]
      ? InSettled<Value, Need, Path, Async>
      : [Value] extends [PromiseLike<unknown> | null | undefined]
        ? `${Path extends "" ? "the data" : Path} is a promise, which needs renderAsync or stream`
        : InSettled<Value, Need, Path, Async>;
