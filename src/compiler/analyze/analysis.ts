// What the analysis finds in one template. It is plain data, and says nothing of how the template is run.
import type {
  Block,
  Expression,
  Extends,
  FromImport,
  Import,
  Include,
  Root,
  Span,
  Statement,
} from "../../parser/ast.js";

/**
 * Where a variable's value comes from when its frame is entered.
 * - "parameter": the construct gives it, as a loop gives its item.
 * - "outer": it starts as a copy of the variable of the same name further out.
 * - "context": it is read from the render's data or the globals.
 * - "unset": it has no value, because the frame sets it before reading it.
 */
export type Start = "parameter" | "outer" | "context" | "unset";

/** A place where a variable gets a value. For a macro or an import, the span is that of the whole tag. */
export interface Write extends Span {
  readonly by: Statement;
  /** Whether it stands under an `if` of its frame. */
  readonly conditional: boolean;
}

/** One name in one frame. */
export interface Variable {
  readonly name: string;
  readonly frame: Frame;
  readonly start: Start;
  /** Whether the frame gives it a value. Only such variables are handed to includes. */
  assigned: boolean;
  readonly writes: Write[];
  /** The `Name` and `NamespaceTarget` nodes that read it. */
  readonly reads: Span[];
}

/** A loop has up to three frames. "macro" is the body of a call block too, and "capture" a `set` or `filter` block. */
export type FrameKind =
  "template" | "block" | "loop" | "loopTest" | "loopElse" | "with" | "macro" | "capture" | "autoescape";

/** A body with variables of its own. An `if` has no frame. */
export interface Frame {
  readonly kind: FrameKind;
  readonly node: Root | Statement;
  /** The frame whose variables it also sees. A template and a block have none. */
  readonly parent: Frame | undefined;
  readonly variables: Map<string, Variable>;
  /** Those of `self` and `super`, or of `varargs`, `kwargs` and `caller`, that the body reads. */
  readonly special: readonly string[];
  /** Whether what it prints is dropped once the template has extended a parent. */
  readonly yieldsToParent: boolean;
  /** The frames directly inside it, without blocks. Use {@link innerFrame} to find one. */
  inner: Map<object, Frame> | undefined;
}

/** A filter or test that the template applies. */
export interface FunctionUse {
  readonly kind: "filter" | "test";
  readonly name: string;
  readonly at: number;
  /** Whether it must exist for the template to compile. One under an `if` fails only when it is reached. */
  readonly required: boolean;
}

/** A tag that names another template. */
export interface Reference {
  readonly node: Extends | Include | Import | FromImport;
  readonly frame: Frame;
  /** Whether it stands under an `if` of its frame. */
  readonly conditional: boolean;
}

/** A mistake that the grammar lets through, such as a `break` outside a loop. */
export interface Fault {
  readonly reason: string;
  readonly hint: string | undefined;
  readonly at: number;
}

export interface Analysis {
  readonly tree: Root;
  readonly root: Frame;
  /** The frame of each block, by its name. */
  readonly blocks: ReadonlyMap<string, Frame & { readonly node: Block }>;
  /** The names that the template reads from its data or the globals. */
  readonly undeclared: ReadonlySet<string>;
  /** The names that the template assigns, in any frame. */
  readonly declared: ReadonlySet<string>;
  /** The reads that can come before their variable has a value. */
  readonly earlyReads: ReadonlySet<Span>;
  readonly functions: readonly FunctionUse[];
  readonly references: readonly Reference[];
  readonly faults: readonly Fault[];
  /** Whether the top level only defines macros and constants, so that running it always gives the same. */
  readonly isConstant: boolean;
}

/** The variable that a name means in a frame. */
export function findVariable(frame: Frame | undefined, name: string): Variable | undefined {
  for (let each = frame; each; each = each.parent) {
    const variable = each.variables.get(name);
    if (variable) return variable;
  }
  return undefined;
}

/** The frame of a statement that stands in `frame`. For a loop's `if` or `else`, pass its `test` or `otherwise`. */
export function innerFrame(frame: Frame, part: Statement | Expression | readonly Statement[]): Frame {
  return frame.inner?.get(part) as Frame;
}

/** Whether a variable may hold a value of the caller's data, which an async render has to wait for. */
export function isFromContext(variable: Variable | undefined): boolean {
  if (variable?.start === "outer") return isFromContext(findVariable(variable.frame.parent, variable.name));
  return variable?.start === "context";
}
