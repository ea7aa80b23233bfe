/** The drawing board: it shows what the kernel draws, and passes on what the pointer and the keys do. */

import { Bars } from "./board/bars.js";
import { Cursor } from "./board/cursor.js";
import { Form } from "./board/form.js";
import { Gestures } from "./board/gestures.js";
import { listenToKeys } from "./board/keys.js";
import { Channel } from "./channel.js";
import { Stage, element } from "./stage.js";

/** @import { Model } from "./types.js" */
/** @import { BoardFrame, Reply } from "./board/types.js" */

export class BoardView {
  /**
   * @param {Model} line the widget that carries the messages
   * @param {HTMLElement} root
   * @param {AbortSignal} closed
   */
  constructor(line, root, closed) {
    this.channel = new Channel(line, (answer) => this.receive(/** @type {Reply} */ (answer)), closed);
    /** @type {BoardFrame | null} */
    this.frame = null;
    this.root = root;
    this.surface = element("div", "fem-board-surface");
    this.surface.tabIndex = 0;
    this.surface.setAttribute("role", "application");
    this.surface.setAttribute("aria-label", "Drawing. Arrow keys move the cursor, and Enter uses the tool there.");
    this.stage = new Stage(this.surface);
    this.page = element("div", "fem-board-page");
    this.page.tabIndex = 0;
    this.pageHtml = "";
    this.score = element("div", "fem-board-score");
    this.status = element("div", "fem-board-status");
    this.status.setAttribute("role", "status");
    this.cursor = new Cursor(this.stage.overlay);
    this.bars = new Bars((name) => this.command(name));
    this.form = new Form((request) => this.channel.ask(request));
    this.gestures = new Gestures(this);
    const paper = element("div", "fem-board-paper");
    paper.append(this.surface, this.page);
    const side = element("div", "fem-board-side");
    side.append(this.form.root, this.bars.whole, this.form.saving);
    const foot = element("div", "fem-board-foot");
    foot.append(this.score, this.status, this.bars.hint);
    root.classList.add("fem-board-live", "tex2jax_ignore", "mathjax_ignore");
    root.append(this.bars.tools, this.bars.views, paper, side, foot);
    listenToKeys(this, closed);
    this.channel.ask({ type: "hello" });
  }

  /** @param {string} name */
  command(name) {
    this.channel.ask({ type: "command", name });
  }

  /** @param {Reply} reply */
  receive({ board: frame, failure }) {
    if (failure) {
      this.say(failure, true);
    }
    if (!frame) {
      return;
    }
    if (!this.frame) {
      this.bars.choose(frame.empty ? "member" : "select");
    }
    this.frame = frame;
    this.stage.show(frame.html);
    if (frame.page !== this.pageHtml) {
      this.pageHtml = frame.page;
      this.page.innerHTML = frame.page; // the kernel has escaped all of the learner's text
    }
    this.root.classList.toggle("fem-board-reading", Boolean(frame.page));
    this.bars.update(frame);
    this.form.update(frame);
    this.gestures.point();
    this.score.textContent = frame.score;
    const words = [frame.problem, frame.notice].filter(Boolean).join(" ");
    this.say(words, Boolean(frame.problem));
  }

  /**
   * @param {string} words
   * @param {boolean} isProblem
   */
  say(words, isProblem) {
    if (words !== this.status.textContent) {
      this.status.textContent = words;
    }
    this.status.classList.toggle("fem-board-problem", isProblem);
  }
}

export default {
  /** @param {{model: Model, el: HTMLElement}} context */
  async render({ model, el }) {
    const line = await model.widget_manager.get_model(model.get("line"));
    const closing = new AbortController();
    new BoardView(line, el, closing.signal);
    return () => closing.abort();
  },
};
