// `{% cache key, seconds %}`: renders its body once and reuses the text.
import { LRUCache } from "lru-cache";
import type { Extension } from "../environment/extension.js";
import { TemplateRuntimeError } from "../errors/errors.js";
import type { Statement } from "../parser/ast.js";
import type { TagParser } from "../parser/tag.js";
import type { RenderContext } from "../runtime/state/public-types.js";
import { Markup } from "../runtime/values/markup.js";
import { detached } from "../support/detached.js";
import { COUNT, checkOptions, OBJECT } from "../support/options.js";
import { whenReady } from "../support/promises.js";

/** Where fragments are kept. An `LRUCache` fits as it is. In async renders both methods may return promises. */
export interface FragmentStore {
  /** The text stored under the key, or `undefined` or `null` if there is none or it has expired. */
  get(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  /** Stores text. `ttl` is its life in milliseconds, if the tag gives one. */
  set(key: string, text: string, options: { ttl?: number }): unknown;
}

/** The options of {@link fragmentCache}. */
export interface FragmentCacheOptions {
  /** A store of your own, in place of the one in memory. */
  store?: FragmentStore;
  /** How many characters the store in memory may hold. Default 16,000,000. */
  maxSize?: number;
}

/** What an entry costs besides its text, so that empty fragments cannot pile up. */
const ENTRY_SIZE = 100;

function cacheTag(parser: TagParser): Statement {
  const { build } = parser;
  const key = parser.expression();
  const seconds = parser.accept(",") ? parser.expression() : build.literal(null);
  return build.callBlock(build.call("fragmentCache.render", [key, seconds]), parser.body().body);
}

/** Different objects, and all undefined values, can print alike: one visitor would be shown another's fragment. */
function checkKey(context: RenderContext, key: unknown): void {
  context.spend(1);
  if (Array.isArray(key)) for (const part of key) checkKey(context, part);
  else if (key === undefined || typeof key === "function" || (typeof key === "object" && !isPlainKey(key))) {
    throw new TemplateRuntimeError(
      `The key of a "cache" tag holds ${key === undefined ? "an undefined value" : "an object"}`,
      {
        hint: 'Use text, numbers, dates, or a list of them: ["sidebar", user.id].',
      },
    );
  }
}

function isPlainKey(key: object | null): boolean {
  return key === null || key instanceof Markup || key instanceof Date;
}

function renderCached(
  store: FragmentStore,
  context: RenderContext,
  key: unknown,
  seconds: unknown,
  caller: () => unknown,
): unknown {
  checkKey(context, key);
  if (seconds !== null && !(typeof seconds === "number" && seconds >= 0)) {
    throw new TemplateRuntimeError(
      `The time of a "cache" tag must be a number of seconds, not ${context.repr(seconds)}`,
    );
  }
  if (seconds === 0) return caller();
  // Text rendered without escaping must never come back as HTML, nor one language in another.
  const { autoescape, options } = context;
  const name = `${autoescape ? "html" : "text"}${options.locale ? `,${options.locale}` : ""}:${context.str(key)}`;
  const life = seconds === null || seconds === Infinity ? {} : { ttl: Math.ceil(seconds * 1000) };
  return whenReady(store.get(name), (stored) => {
    if (stored !== undefined && stored !== null) return autoescape ? new Markup(stored) : stored;
    return whenReady(caller(), (body) =>
      whenReady(store.set(detached(name), detached(String(body)), life), () => body),
    );
  });
}

/** The `{% cache key, seconds %}` tag. */
export function fragmentCache(options: FragmentCacheOptions = {}): Extension {
  checkOptions(options, { store: OBJECT, maxSize: COUNT });
  const store: FragmentStore =
    options.store ??
    new LRUCache<string, string>({
      maxSize: options.maxSize ?? 16_000_000,
      sizeCalculation: (text, key) => text.length + key.length + ENTRY_SIZE,
    });
  if (typeof store.get !== "function" || typeof store.set !== "function") {
    throw new TypeError('The option "store" of fragmentCache() needs the methods get and set');
  }
  return {
    name: "fragmentCache",
    tags: { cache: cacheTag },
    helpers: {
      "fragmentCache.render": {
        context: true,
        params: ["key", "seconds", "caller"],
        run: renderCached.bind(null, store),
      },
    },
  };
}
