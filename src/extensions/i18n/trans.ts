// `{% trans %}`: becomes a call of `gettext` or one of its kin, with the same message ids as under Jinja2.
import type { Expression, Statement } from "../../parser/ast.js";
import type { TagParser } from "../../parser/tag.js";
import type { CallStyle } from "./gettext.js";

interface Style {
  readonly calls: CallStyle;
  readonly trimmed: boolean;
}

/** What a tag says, in all its parts. */
interface Message {
  context: string | undefined;
  /** The singular, and the plural if there is one, as `%` formats. */
  forms: string[];
  trimmed: boolean | undefined;
  variables: Map<string, Expression>;
  /** Whether the text prints any variable. */
  hasPlaceholders: boolean;
  /** The variable that chooses the form. */
  counter: string | undefined;
}

/** The variable that holds the count. Its name has a space, so it cannot hide one of the template's own. */
const COUNT = "trans count";
// biome-ignore lint/suspicious/noControlCharactersInRegex: Python counts these as whitespace
const WHITESPACE = /[\t-\r\x1c-\x20\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+/g;

function close(parser: TagParser, type: "tagEnd" | "outputEnd", wanted: string): void {
  if (parser.token.type !== type) parser.unexpected(wanted);
  parser.next();
}

function readHead(parser: TagParser, message: Message): void {
  const { variables } = message;
  if (parser.token.type === "string") message.context = String(parser.next().value);
  while (!parser.atEnd()) {
    if (variables.size > 0) parser.expect(",");
    if (parser.accept(":")) break;
    const at = parser.token;
    const name = parser.name();
    if (variables.has(name)) parser.fail(`The variable "${name}" is given twice`, { at });
    if (parser.accept("=")) variables.set(name, parser.expression());
    else if (message.trimmed === undefined && /^(no)?trimmed$/.test(name)) message.trimmed = name === "trimmed";
    else variables.set(name, { type: "Name", name, start: at.start, end: at.end });
  }
}

/** Reads one form, up to the name of the next tag. The variables that it prints are added to `printed`. */
function readForm(parser: TagParser, printed: Map<string, Expression>): string {
  close(parser, "tagEnd", "the end of the tag");
  let form = "";
  while (parser.token.type !== "end") {
    const { type, value } = parser.next();
    if (type === "tagStart") return form;
    if (type === "text") form += String(value).replaceAll("%", "%%");
    else {
      const { start, end } = parser.token;
      const name = parser.name();
      if (parser.token.type !== "outputEnd") {
        parser.fail('Only plain names can be printed inside "trans"', {
          hint: "Name the value in the tag: {% trans name=user.name %}.",
        });
      }
      parser.next();
      if (!printed.has(name)) printed.set(name, { type: "Name", name, start, end });
      form += `%(${name})s`;
    }
  }
  return parser.fail('The "trans" tag is never closed', { hint: "Close it with {% endtrans %}." });
}

function readMessage(parser: TagParser): Message {
  const variables = new Map<string, Expression>();
  const printed = new Map<string, Expression>();
  const message: Message = {
    context: undefined,
    forms: [],
    trimmed: undefined,
    variables,
    hasPlaceholders: false,
    counter: undefined,
  };
  readHead(parser, message);
  message.forms.push(readForm(parser, printed));
  if (parser.accept("pluralize")) {
    const at = parser.token;
    message.counter = parser.atEnd() ? [...variables.keys(), ...printed.keys()][0] : parser.name();
    if (at.type === "name" && !variables.has(at.word)) {
      parser.fail(`"${at.word}" is not a variable of the "trans" tag`, {
        at,
        hint: `List it there: {% trans ${at.word} %}.`,
      });
    }
    message.forms.push(readForm(parser, printed));
  }
  if (!parser.accept("endtrans")) {
    parser.fail(`A "trans" block can hold only text, names and one "pluralize", not "${parser.token.word}"`);
  }
  if (message.forms.length > 1 && message.counter === undefined) {
    parser.fail('"pluralize" needs a variable to count by', {
      at: parser.tag,
      hint: "Write {% trans count=items|length %}.",
    });
  }
  for (const [name, value] of printed) if (!variables.has(name)) variables.set(name, value);
  message.hasPlaceholders = printed.size > 0;
  return message;
}

/** Drops whitespace at both ends, and turns each run that holds a line break into one space. */
function trim(form: string): string {
  return form.replace(WHITESPACE, (run, at: number) => {
    if (at === 0 || at + run.length === form.length) return "";
    return run.includes("\n") ? " " : run;
  });
}

function translated({ build, tag }: TagParser, message: Message, style: Style): Expression {
  const { context, variables, counter } = message;
  // The two styles give a message with placeholders the same id, so "either" has the ids of the old style.
  const newstyle = style.calls === "either" ? message.hasPlaceholders : style.calls === "new";
  const forms = message.forms
    .map((form) => ((message.trimmed ?? style.trimmed) ? trim(form) : form))
    .map((form) => (newstyle || message.hasPlaceholders ? form : form.replaceAll("%%", "%")));
  const positional = (context === undefined ? forms : [context, ...forms]).map(build.literal);
  if (counter !== undefined) positional.push(build.variable(COUNT));
  const callee = build.variable(`${counter === undefined ? "" : "n"}${context === undefined ? "" : "p"}gettext`);
  if (newstyle) {
    return build.call(callee, { positional, keywords: Array.from(variables, ([name, value]) => ({ name, value })) });
  }
  const first = build.call("i18n.trusted", [build.call(callee, positional)]);
  if (variables.size === 0) return first;
  const { start, end } = tag;
  return {
    type: "Arithmetic",
    first,
    rest: [{ operator: "%", operand: build.dict(variables), at: start }],
    start,
    end,
  };
}

/** Reads a `trans` tag. */
export function transTag(parser: TagParser, style: Style): Statement {
  const { build } = parser;
  const message = readMessage(parser);
  if (message.counter === undefined) return build.output(translated(parser, message, style));
  // The count both chooses the form and is printed in it, and should be worked out once.
  const count = message.variables.get(message.counter) as Expression;
  message.variables.set(message.counter, build.variable(COUNT));
  return build.scope([[COUNT, count]], [build.output(translated(parser, message, style))]);
}
