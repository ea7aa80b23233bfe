/** Turns what a mouse, a pen or a finger does into clicks and drags for the kernel. */

/** @import { BoardView } from "../board.js" */
/** @import { Point } from "../types.js" */

const SLIP = 5; // pixels that a click may move

export class Gestures {
  /** @param {BoardView} view */
  constructor(view) {
    this.view = view;
    /** @type {Point | null} */
    this.at = null;
    this.byKeys = false;
    /** @type {{grab: string, tool: string, start: Point, end: Point | null} | null} */
    this.held = null;
    const surface = view.surface;
    surface.addEventListener("pointerdown", (event) => this.press(event));
    surface.addEventListener("pointermove", (event) => this.move(event));
    surface.addEventListener("pointerup", (event) => this.release(event));
    surface.addEventListener("pointercancel", () => this.cancel());
    surface.addEventListener("pointerleave", () => {
      this.at = null;
      this.point();
    });
  }

  /** @param {PointerEvent} event */
  press(event) {
    this.follow(event);
    if (event.button !== 0 || !event.isPrimary || !this.at) {
      return;
    }
    this.view.surface.focus({ preventScroll: true }); // which also sends what was being typed
    this.view.surface.setPointerCapture(event.pointerId);
    this.held = { grab: this.view.channel.unique(), tool: this.view.bars.tool, start: this.at, end: null };
  }

  /** @param {PointerEvent} event */
  move(event) {
    this.follow(event);
    const { held, at } = this;
    if (!held || !at || !event.isPrimary) {
      return;
    }
    if (held.end || Math.hypot(at[0] - held.start[0], at[1] - held.start[1]) > SLIP) {
      held.end = at;
      this.view.channel.follow({ type: "gesture", ...held });
    }
  }

  /** @param {PointerEvent} event */
  release(event) {
    if (this.held && event.isPrimary) {
      this.finish({ type: "gesture", ...this.held, done: true });
    }
  }

  cancel() {
    this.finish({ type: "command", name: "escape" });
  }

  /** Uses the tool where the keys have put the cursor. */
  click() {
    const { channel, bars } = this.view;
    if (this.at) {
      this.finish({ type: "gesture", grab: channel.unique(), tool: bars.tool, start: this.at, done: true });
    }
  }

  /** @param {object} request which must not be followed by a step of the drag that is still waiting */
  finish(request) {
    this.held = null;
    this.view.channel.latest = null;
    this.view.channel.ask(request);
  }

  /** @param {PointerEvent} event */
  follow(event) {
    const [picture] = this.view.stage.pictures();
    if (picture && event.isPrimary) {
      this.at = this.view.stage.toPicture(picture, event);
      this.byKeys = false;
      this.point();
    }
  }

  /** Shows what a click would do. */
  point() {
    const { frame, bars, cursor, stage, surface } = this.view;
    const viewBox = stage.pictures()[0]?.getAttribute("viewBox");
    if (!frame || !viewBox) {
      return;
    }
    const draws = bars.tool === "node" || bars.tool === "member";
    const picks = (bars.tool === "select" || bars.tool === "delete") && !this.held;
    const from = bars.tool === "member" && !this.held?.end ? frame.pen : null;
    const onPart = cursor.show(frame, viewBox, this.at, { marks: draws || this.byKeys, picks, from });
    if (bars.tool === "select") {
      surface.style.cursor = this.held ? "grabbing" : onPart ? "grab" : "default";
    } else {
      surface.style.cursor = "crosshair";
    }
  }
}
