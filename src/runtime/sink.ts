import { checkOutput, firstOutputMark } from "./limits.js";
import { active, type Policy } from "./render.js";
import { pauseDue } from "./task.js";

const CHUNK_SIZE = 16_384;

/** Where async code writes. Sync code concatenates in a local variable instead. */
export class Sink {
  text = "";
  readonly #streaming: boolean;
  #mark: number;

  constructor(policy: Policy = active.render.policy, streaming = false) {
    this.#streaming = streaming;
    this.#mark = firstOutputMark(policy);
  }

  write(text: string): void {
    this.text += text;
  }

  /** Checks the output's size, and says whether the render should pause: to send a chunk, or to hear its signal. */
  due(): boolean {
    if (this.text.length > this.#mark) this.#mark = checkOutput(this.text);
    return (this.#streaming && this.text.length >= CHUNK_SIZE) || pauseDue();
  }
}
