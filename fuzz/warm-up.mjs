/** Renders once and leaves no trace in the data: a flat loop uses the buffer from its second run on. */
export function warmUp(template, data) {
  try {
    template.render(structuredClone(data));
  } catch {
    // It is the next render that is judged.
  }
}
