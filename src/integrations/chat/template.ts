import { Template } from "../../environment/template.js";
import type { RenderData, RenderOptions } from "../../runtime/state/public-types.js";
import { LOADED } from "../../runtime/templates/loaded-template.js";
import { continuation, fieldOf } from "./continue.js";

/** Gives the compiled template for a conversation. */
type Choose = (hasTools: boolean) => Template;

function continues(data: RenderData | undefined): data is RenderData {
  return Boolean(fieldOf(data, "continue_final_message"));
}

/** A template that hands each render to the right one of a model's templates, and can leave the last message open. */
export class ChatTemplate extends Template {
  readonly #choose: Choose;

  constructor(usual: Template, choose: Choose) {
    super(usual[LOADED]);
    this.#choose = choose;
  }

  /** As in transformers, an empty list counts as tools. */
  #templateFor(data: RenderData | undefined): Template {
    return this.#choose((fieldOf(data, "tools") ?? null) !== null);
  }

  override render(data?: RenderData, options?: RenderOptions): string {
    const template = this.#templateFor(data);
    if (!continues(data)) return template.render(data, options);
    const [marked, cut] = continuation(data, fieldOf(data, "messages"));
    return cut(template.render(marked, options));
  }

  override async renderAsync(data?: RenderData, options?: RenderOptions): Promise<string> {
    const template = this.#templateFor(data);
    if (!continues(data)) return template.renderAsync(data, options);
    const [marked, cut] = continuation(data, await fieldOf(data, "messages"));
    return cut(await template.renderAsync(marked, options));
  }

  override stream(data?: RenderData, options?: RenderOptions): AsyncGenerator<string, void> {
    return continues(data) ? this.#inOneChunk(data, options) : this.#templateFor(data).stream(data, options);
  }

  /** Where to cut is only known at the end. */
  async *#inOneChunk(data: RenderData, options: RenderOptions | undefined): AsyncGenerator<string, void> {
    yield await this.renderAsync(data, options);
  }
}
