/**
 * A JavaScript string literal. Every string from a template enters generated code through here.
 * `</script` is broken up so that a precompiled module can stand inside a `<script>` element.
 */
export function quote(text: string): string {
  const literal = JSON.stringify(text);
  return /<\/script|<!--/i.test(literal) ? literal.replace(/<(?=\/script|!--)/gi, "\\x3c") : literal;
}

/** An array literal of strings. */
export function quoteAll(texts: readonly string[]): string {
  return `[${texts.map(quote).join()}]`;
}

/** A key in an object literal. A plain `"__proto__"` there would set the prototype. */
export function quoteKey(name: string): string {
  return name === "__proto__" ? `[${quote(name)}]` : quote(name);
}
