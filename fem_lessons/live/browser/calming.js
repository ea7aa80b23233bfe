/**
 * Keeps JupyterLab from showing "busy" for a move that is over in a moment.
 * At each change between busy and idle it redraws two bars and fetches the tab's icon, which costs as much as a picture.
 */

/** @import { Kernel, KernelMessage, Model } from "./types.js" */

const MOMENT = 300; // milliseconds. A move that takes longer shows as busy, as all other work does at once

/** @type {WeakMap<Kernel, Calm>} */
const calmed = new WeakMap();

/**
 * This wraps a private method of JupyterLab's kernel connection. A version without it is left alone.
 * @param {Model} widget whose messages are moves
 * @param {AbortSignal} closed
 */
export function calm(widget, closed) {
  const kernel = widget.widget_manager?.kernel;
  if (typeof kernel?._updateStatus !== "function" || !kernel.anyMessage || closed.aborted) {
    return;
  }
  const known = calmed.get(kernel) ?? new Calm(kernel, kernel._updateStatus.bind(kernel));
  calmed.set(kernel, known);
  known.widgets.add(widget.model_id);
  closed.addEventListener("abort", () => known.widgets.delete(widget.model_id));
}

class Calm {
  /**
   * @param {Kernel} kernel
   * @param {(status: string) => void} show
   */
  constructor(kernel, show) {
    /** @type {Set<string | undefined>} */
    this.widgets = new Set();
    /** @type {Set<string | undefined>} the messages that the kernel has not begun with */
    this.moves = new Set();
    this.moving = false; // whether the latest status is the start of a move
    let timer = 0;
    kernel.anyMessage?.connect((_, { msg, direction }) => this.notice(msg, direction));
    kernel._updateStatus = (status) => {
      clearTimeout(timer);
      if (status === "busy" && this.moving) {
        timer = setTimeout(() => show(status), MOMENT);
      } else {
        show(status);
      }
    };
  }

  /**
   * @param {KernelMessage} message
   * @param {string} direction
   */
  notice({ header, parent_header, content }, direction) {
    if (header.msg_type === "status") {
      this.moving = this.moves.delete(parent_header.msg_id);
    } else if (direction === "send" && this.widgets.has(content.comm_id)) {
      this.moves.add(header.msg_id);
    }
  }
}
