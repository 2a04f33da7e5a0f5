import type { Expression } from "../../parser/ast.js";
import type { TemplateFile } from "../file.js";
import type { Finding } from "../findings.js";
import type { Templates } from "../templates.js";

/** What the caller of a check knows beyond the environment. A site knows all of its data, and an app none. */
export interface Knowledge {
  /** The environment is a stand-in for the real one, which may have more functions among its globals. */
  readonly lacksGlobals?: boolean;
  /** Whether a variable is a global that the environment does not hold, as a site's data is. */
  isGlobal?(name: string): boolean;
  /** Whether a render's data, or a template that uses this one, can give a variable. */
  mayGive?(name: string): boolean;
  /** Every value that an expression can have, if that is known. There are none if nothing defines it. */
  valuesOf?(node: Expression): readonly unknown[] | undefined;
  /** Whether a template outside this one's parents renders a block of this name. */
  rendersBlock?(name: string): boolean;
}

/** One template being checked. */
export interface Subject extends Knowledge {
  readonly file: TemplateFile;
  readonly templates: Templates;
  /** Whether the environment lets a part of an undefined value be read. */
  readonly chainable: boolean;
}

/** Finds the mistakes of one kind in one template. */
export type Rule = (subject: Subject) => Iterable<Finding>;
