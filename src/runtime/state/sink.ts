import { outputMark, setAside } from "./limits.js";
import { active, type Policy } from "./render.js";
import { pauseDue } from "./task.js";

/** Where async code writes. Sync code concatenates in local variables instead. */
export class Sink {
  // Each call of a macro makes one, and `#private` fields would make that three times as slow.
  declare private aside: string;
  declare private newest: string;
  declare private readonly streaming: boolean;
  declare private readonly policy: Policy;
  declare private mark: number;

  constructor(policy: Policy = active.render.policy, streaming = false) {
    this.aside = this.newest = "";
    this.streaming = streaming;
    this.policy = policy;
    this.mark = outputMark(policy);
  }

  write(text: string): void {
    this.newest += text;
  }

  /** Checks the output's size, and says whether the render should pause: to send a chunk, or to hear its signal. */
  due(): boolean {
    if (this.newest.length <= this.mark) return pauseDue();
    this.aside = setAside(this.aside, this.newest);
    this.newest = "";
    this.mark = Math.min(this.mark, this.policy.limits.outputSize - this.aside.length);
    return this.streaming || pauseDue();
  }

  text(): string {
    return this.aside + this.newest;
  }

  /** Gives the text, and starts afresh. */
  take(): string {
    const text = this.text();
    this.aside = this.newest = "";
    return text;
  }
}
