// Finds the messages of a template, for a catalog.
import type { Call, Node, Root } from "../../parser/ast.js";
import { SIGNATURES } from "./gettext.js";

/** One use of a message in a template. */
export interface ExtractedMessage {
  /** The line of the `trans` tag or the call, from 1. */
  line: number;
  /** The message id, as `gettext` will be asked for it. */
  message: string;
  /** The plural form, if there is one. */
  plural?: string;
  /** The context, if there is one. */
  context?: string;
}

function callsIn(root: Root): Call[] {
  const calls: Call[] = [];
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== "object" || value === null) continue;
    if ((value as Node).type === "Call") calls.push(value as Call);
    for (const child of Object.values(value)) pending.push(child);
  }
  return calls.sort((a, b) => a.start - b.start);
}

function messageOf({ callee, args }: Call): Omit<ExtractedMessage, "line"> | undefined {
  if (callee.type !== "Name") return undefined;
  const name = callee.name === "_" ? "gettext" : callee.name;
  if (!Object.hasOwn(SIGNATURES, name)) return undefined;
  const { hasContext, hasPlural } = SIGNATURES[name];
  const keys = [...(hasContext ? ["context"] : []), "message", ...(hasPlural ? ["plural"] : [])];
  const found: Record<string, string> = {};
  for (const [index, key] of keys.entries()) {
    const argument = args.positional[index];
    if (argument?.type !== "Literal" || typeof argument.value !== "string") return undefined;
    found[key] = argument.value;
  }
  return found as Omit<ExtractedMessage, "line">;
}

/** The messages in the tree of a source, in order, each after its offset. */
export function findMessages(root: Root, source: string): [offset: number, message: ExtractedMessage][] {
  const messages: [number, ExtractedMessage][] = [];
  let line = 1;
  let counted = 0;
  for (const call of callsIn(root)) {
    const message = messageOf(call);
    if (!message) continue;
    line += source.slice(counted, call.start).match(/\r\n?|\n/g)?.length ?? 0;
    counted = call.start;
    messages.push([call.start, { line, ...message }]);
  }
  return messages;
}

/**
 * The messages in a template's `trans` tags and in its calls of `_`, `gettext`, `ngettext`, `pgettext` and
 * `npgettext`, in order. A call whose text is not a literal is left out. The environment gives the syntax, and needs
 * the `i18n` extension for `trans`.
 */
export function extractMessages(environment: { parse(source: string): Root }, source: string): ExtractedMessage[] {
  return findMessages(environment.parse(source), source).map(([, message]) => message);
}
