// What `urlize` takes for a web or mail address. Patterns are bounded or look for one fault, so none backtracks far.
import { WORD } from "./operands.js";

const KNOWN_ENDING = /\.(?:com|net|int|edu|gov|org|info|mil)$/i;

/** Tells addresses from other words, by Jinja's rules. */
export class Addresses {
  readonly #foreignToHost = new RegExp(`[^${WORD}%.-]|^\\.|\\.\\.`, "u");
  readonly #topLevel = new RegExp(`^(?:[a-zİı]{2,63}|xn--[${WORD}%]{2,59})$`, "iu");
  readonly #badLabel = /(?:^|\.)(?:[^.]?\.|[^.]{64})/u;
  readonly #foreignToMail = new RegExp(`[^${WORD}.-]|^[.-]`, "u");
  readonly #foreignToScheme = new RegExp(`[^${WORD}.+-]`, "u");

  isWeb(word: string): boolean {
    const scheme = /^https?:\/\//i.exec(word)?.[0] ?? "";
    const rest = word.slice(scheme.length);
    const path = rest.search(/[/?#]/);
    const host = (path < 0 ? rest : rest.slice(0, path)).replace(/:\d{1,5}$/, "");
    if (scheme) {
      const numeric = /^(?:\d{1,3}(?:\.\d{1,3}){3}|\[(?:[\da-f]{0,4}:){2}(?:[\da-f]{0,4}:?){1,6}])$/i;
      return this.#isDomain(host) || numeric.test(host);
    }
    if (/^www\./i.test(host) && this.#isDomain(host.slice(4))) return true;
    return KNOWN_ENDING.test(host) && !this.#foreignToHost.test(host) && !this.#badLabel.test(host);
  }

  #isDomain(host: string): boolean {
    return !this.#foreignToHost.test(host) && this.#topLevel.test(host.slice(host.lastIndexOf(".") + 1));
  }

  isMail(word: string): boolean {
    const at = word.lastIndexOf("@");
    const domain = word.slice(at + 1);
    const dot = domain.lastIndexOf(".");
    if (at < 1 || dot < 1 || dot === domain.length - 1) return false;
    return !domain.includes("-", dot) && !this.#foreignToMail.test(domain);
  }

  /** Whether text is a prefix such as `tel:` or `ftp://`. */
  isScheme(text: string): boolean {
    const colon = text.search(/:\/{0,2}$/);
    return colon >= 2 && !this.#foreignToScheme.test(text.slice(0, colon));
  }
}
