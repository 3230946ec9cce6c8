// Questions to the server. It computes an answer for only as long as the page reads it.

import { recall, remember } from "./memory.js";

/** @import { Choice, Message, Wish } from "./messages" */

export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {string | null} field the path at fault
   */
  constructor(message, field = null) {
    super(message);
    this.field = field;
  }
}

/** For the curves from particles, unless the scenario has its own. A reload keeps it, and so their numbers. */
const seed = recall("seed") ?? crypto.getRandomValues(new Uint32Array(1))[0];
remember("seed", seed);

const GONE = "the server does not answer; start `synapse explore` again, and open its new address";

/**
 * The lines of a body, as they arrive.
 * @param {ReadableStream<Uint8Array<ArrayBuffer>>} body
 */
async function* lines(body) {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let partial = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const parts = decoder.decode(chunk.value, { stream: true }).split("\n");
    parts[0] = partial + parts[0];
    partial = parts.pop() ?? "";
    yield* parts;
  }
}

/**
 * Passes each message of the answer to `receive`. It throws a `Refusal`, or the reason of `signal`.
 * @param {Wish} wish
 * @param {Choice} choice
 * @param {AbortSignal} signal
 * @param {(message: Message) => void} receive
 */
export async function ask(wish, choice, signal, receive) {
  const body = JSON.stringify({ wish, ...choice, seed });
  const response = await fetch("ask", { method: "POST", body, signal }).catch(() => {
    signal.throwIfAborted();
    throw new Refusal(GONE);
  });
  if (!response.body || !response.headers.get("content-type")?.includes("json")) {
    throw new Refusal((await response.text()).trim());
  }
  let isAnswered = false;
  for await (const line of lines(response.body)) {
    signal.throwIfAborted();
    const message = /** @type {Message} */ (JSON.parse(line));
    if (message.kind === "refusal") throw new Refusal(message.message, message.field);
    receive(message);
    isAnswered ||= wish === "describe" || ["course", "frame", "figure", "place"].includes(message.kind);
  }
  if (!isAnswered) throw new Refusal("the computation ended without an answer");
}

/** The names of the scenarios to start from. */
export async function starts() {
  return /** @type {string[]} */ (await (await fetch("starts")).json());
}

/** A newer question cancels one that has run for this many milliseconds. A quick one may finish, so that the curve
 * follows a slider that never rests. */
const PATIENCE = 250;

/** Runs one job at a time and keeps only the newest of those that wait, so that no backlog can form. */
export class Latest {
  /** @type {{ controller: AbortController, began: number } | null} */
  #running = null;
  /** @type {((signal: AbortSignal) => Promise<void>) | null} */
  #waiting = null;
  #timer = 0;
  /** @type {(() => void) | null} */
  #settle = null;
  /** It settles once the newest job has said that it has an answer, or has ended. */
  hasAnswer = Promise.resolve();

  get isSuperseded() {
    return this.#waiting !== null;
  }

  /** @param {(signal: AbortSignal) => Promise<void>} job */
  run(job) {
    this.#waiting = job;
    if (!this.#settle) {
      this.hasAnswer = new Promise((resolve) => {
        this.#settle = resolve;
      });
    }
    if (!this.#running) {
      this.#drain();
      return;
    }
    const { controller, began } = this.#running;
    window.clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => controller.abort(), began + PATIENCE - performance.now());
  }

  /** The running job has an answer, which it may go on to improve. */
  answered() {
    if (this.isSuperseded) return;
    this.#settle?.();
    this.#settle = null;
  }

  stop() {
    this.#running?.controller.abort();
  }

  async #drain() {
    for (let job = this.#waiting; job; job = this.#waiting) {
      this.#waiting = null;
      this.#running = { controller: new AbortController(), began: performance.now() };
      await job(this.#running.controller.signal).catch(reportError);
      window.clearTimeout(this.#timer);
    }
    this.#running = null;
    this.answered();
  }
}
