// Holds the arguments of a call against a signature, with the binder that a render uses.
import { TemplateError } from "../../errors/errors.js";
import type { Arguments, Span } from "../../parser/ast.js";
import { arrange, type Signature } from "../../runtime/calls/builtin.js";
import type { TemplateFile } from "../file.js";
import { type DiagnosticCode, type Finding, findingOf, spanAt } from "../findings.js";

/** A call, filter or test to be checked. */
export interface Application {
  readonly signature: Signature;
  /** Names the callee in a message. */
  readonly what: string;
  readonly args: Arguments;
  /** Where its name stands. */
  readonly span: Span;
}

function parametersOf({ params = [] }: Signature): string {
  return params.length > 0 ? `Its parameters are ${params.join(", ")}.` : "It has no parameters.";
}

/** The error that a render would throw. `*list` and `**dict` can add what is lacking, but take nothing away. */
export function wrongArguments(code: DiagnosticCode, file: TemplateFile, call: Application): Finding | undefined {
  const { signature, what, args, span } = call;
  const { positional, keywords } = args;
  const names = keywords.map(({ name }) => name);
  try {
    const known = args.spread || args.keywordSpread ? { ...signature, required: 0 } : signature;
    arrange(known, what, [...positional, ...keywords], names);
    return undefined;
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    const keyword = keywords.find(({ name }) => error.reason.endsWith(`"${name}"`));
    const at = keyword ? file.source.lastIndexOf(keyword.name, keyword.value.start - 1) : -1;
    error.hint ??= parametersOf(signature);
    return findingOf(code, error, file.source, keyword && at > span.start ? spanAt(at, keyword.name) : span);
  }
}
