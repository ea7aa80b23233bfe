/** Requests to the kernel. Each gets one reply. */

import { calm } from "./calming.js";

/** @import { Answer, Model } from "./types.js" */

const IN_FLIGHT = 2; // while one request is being drawn, the next is on its way
const MOST_IN_FLIGHT = 4;
const FRAME_TIME = 50; // milliseconds. A line with so much more delay holds one request more
const PATIENCE = 15000; // milliseconds after which a request no longer holds up others

export class Channel {
  /**
   * @param {Model} model
   * @param {(answer: Answer) => void} receive gets every message, also those that answer another window
   * @param {AbortSignal} closed
   */
  constructor(model, receive, closed) {
    this.model = model;
    this.name = Math.random().toString(36).slice(2);
    this.count = 0;
    /** @type {Map<string, (answer: Answer) => void>} */
    this.waiting = new Map();
    /** @type {object | null} */
    this.latest = null;
    this.following = 0;
    this.delay = Infinity; // of the line: the quickest reply so far
    const listener = (/** @type {Answer} */ answer) => {
      receive(answer);
      this.waiting.get(answer.reply ?? "")?.(answer);
    };
    calm(model, closed);
    model.on("msg:custom", listener);
    closed.addEventListener("abort", () => model.off("msg:custom", listener));
  }

  /** A name that no other request has. */
  unique() {
    this.count += 1;
    return `${this.name}-${this.count}`;
  }

  /**
   * @param {object} request
   * @returns {Promise<Answer>} empty if the kernel stays silent
   */
  ask(request) {
    if (this.model.comm_live === false) {
      return Promise.resolve({});
    }
    const id = this.unique();
    const sent = performance.now();
    return new Promise((resolve) => {
      const done = (/** @type {Answer} */ answer) => {
        clearTimeout(timer);
        this.delay = Math.min(this.delay, performance.now() - sent);
        this.waiting.delete(id);
        resolve(answer);
      };
      const timer = setTimeout(() => done({}), PATIENCE);
      this.waiting.set(id, done);
      try {
        this.model.send({ ...request, id });
      } catch {
        done({}); // the kernel has been shut down
      }
    });
  }

  /**
   * Sends a request that the next one makes pointless, such as a step of a drag. The last is always sent.
   * @param {object} request
   */
  follow(request) {
    this.latest = request;
    if (this.following >= Math.min(IN_FLIGHT + Math.floor(this.delay / FRAME_TIME), MOST_IN_FLIGHT)) {
      return;
    }
    this.latest = null;
    this.following += 1;
    this.ask(request).then(() => {
      this.following -= 1;
      if (this.latest) {
        this.follow(this.latest);
      }
    });
  }
}
