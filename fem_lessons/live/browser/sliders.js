/** Lets a slider keep two moves on their way to the kernel, as a drag does. */

/** @import { Model } from "./types.js" */

const IN_FLIGHT = 2;
const COUNTER = "_pending_msgs";

/**
 * ipywidgets counts a widget's unanswered messages, and holds the newest value back while that count is 1 or more.
 * Here each message counts a half. All else stays its own work, and a version without this counter is left alone.
 * @param {Model} slider
 */
export function hurry(slider) {
  let unanswered = Object.getOwnPropertyDescriptor(slider, COUNTER)?.value;
  if (typeof unanswered !== "number") {
    return;
  }
  Object.defineProperty(slider, COUNTER, {
    get: () => unanswered / IN_FLIGHT,
    set: (count) => {
      unanswered += Math.sign(count - unanswered / IN_FLIGHT);
    },
  });
}
