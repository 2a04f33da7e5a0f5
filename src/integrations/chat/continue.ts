// `continue_final_message`: ends the prompt right after the text of the last message, for the model to carry on.
// The text alone may occur in many places, such as inside the closing token. So a mark is put after it, and the prompt
// is cut where the template has printed that.
import { TemplateRuntimeError } from "../../errors/errors.js";

const MARK = "END_OF_FINAL_MESSAGE_7F3A9C";

/** A field of an object or a `Map`. */
export function fieldOf(holder: unknown, key: string): unknown {
  return holder instanceof Map ? holder.get(key) : (holder as Record<string, unknown> | null | undefined)?.[key];
}

/** A copy of an object or a `Map` with one field changed. */
function withField(holder: unknown, key: string, value: unknown): object {
  return holder instanceof Map ? new Map(holder).set(key, value) : { ...(holder as object), [key]: value };
}

function refuse(reason: string): never {
  throw new TemplateRuntimeError(`continue_final_message ${reason}`);
}

/** Content is text, or a list of parts of which the last with a `text` is continued. */
function markContent(content: unknown, field: string): [text: string, marked: unknown] {
  // The space after the mark shows whether the template trims the text.
  if (typeof content === "string") return [content, `${content}${MARK} `];
  const parts = Array.isArray(content) ? [...content] : [];
  const index = parts.map((part) => typeof fieldOf(part, "text")).lastIndexOf("string");
  if (index < 0) refuse(`needs a last message with text in its "${field}"`);
  const [text, marked] = markContent(fieldOf(parts[index], "text"), field);
  parts[index] = withField(parts[index], "text", marked);
  return [text, parts];
}

/** The data to render in place of the caller's, and the function that cuts its output short. */
export function continuation(data: object, messages: unknown): [data: object, cut: (prompt: string) => string] {
  if (fieldOf(data, "add_generation_prompt")) {
    refuse("and add_generation_prompt cannot be used together: one carries on the last message, one starts a new one");
  }
  const wanted = fieldOf(data, "continue_final_message");
  const field = typeof wanted === "string" ? wanted : "content";
  const list = Array.isArray(messages) ? messages : [];
  const [text, marked] = markContent(fieldOf(list.at(-1), field), field);
  const cut = (prompt: string): string => {
    const end = prompt.lastIndexOf(MARK);
    if (end < 0 || !prompt.includes(text.trim())) {
      refuse("cannot be used here, as the template leaves out or changes the text of the last message");
    }
    // A template may print the text more than once.
    const kept = prompt.slice(0, end).replaceAll(`${MARK} `, "").replaceAll(MARK, "");
    return prompt[end + MARK.length] === " " ? kept : kept.trimEnd();
  };
  return [withField(data, "messages", [...list.slice(0, -1), withField(list.at(-1), field, marked)]), cut];
}
