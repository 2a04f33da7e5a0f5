/** What the content model needs of the template engine. Templates see the site's data besides the given variables. */
export interface Evaluator {
  /** Whether a text holds anything that the engine would take for a tag. */
  hasTags(text: string): boolean;
  /** Renders a short template, such as a permalink, with nothing escaped. */
  render(template: string, variables: Record<string, unknown>): Promise<string>;
  /** The value of an expression. Whatever a loop can go through, text aside, comes as an array. */
  evaluate(expression: string, variables: Record<string, unknown>): Promise<unknown>;
  /** The same for an expression of Burin's own, which is Jinja whatever the site's templates are. */
  evaluateJinja(expression: string, variables: Record<string, unknown>): Promise<unknown>;
}
