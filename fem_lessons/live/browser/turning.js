/** Turning a three-dimensional picture, by dragging its background or by the arrow keys. */

/** @import { Channel } from "./channel.js" */
/** @import { Stage } from "./stage.js" */
/** @import { Frame, Point } from "./types.js" */

const DEGREES_PER_PIXEL = 0.5;
/** @type {Record<string, Point>} */
const ARROWS = { ArrowRight: [-10, 0], ArrowLeft: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };

export class Turning {
  /**
   * @param {Stage} stage
   * @param {Channel} channel
   */
  constructor(stage, channel) {
    this.stage = stage;
    this.channel = channel;
    /** @type {Point | null} the turn about the upright axis and the tilt, if there is anything to turn */
    this.angles = null;
    /** @type {Point | null} the pointer, while it is down */
    this.last = null;
    const content = stage.content;
    content.addEventListener("pointerdown", (event) => this.grab(event));
    content.addEventListener("pointermove", (event) => this.move(event));
    content.addEventListener("lostpointercapture", () => (this.last = null));
    content.addEventListener("keydown", (event) => this.press(event));
  }

  /** @param {Frame} frame */
  update(frame) {
    if (!this.last && this.channel.following <= 1) {
      this.angles = frame.angles;
    }
    const content = this.stage.content;
    if (content.classList.contains("fem-turnable") !== Boolean(frame.angles)) {
      content.classList.toggle("fem-turnable");
      content.tabIndex = frame.angles ? 0 : -1;
      content.setAttribute("aria-label", frame.angles ? "Drag the picture, or use the arrow keys, to turn it" : "");
      content.toggleAttribute("data-lm-suppress-shortcuts", Boolean(frame.angles));
    }
  }

  /** @param {PointerEvent} event */
  grab(event) {
    if (this.angles && event.button === 0 && event.target instanceof SVGElement) {
      event.preventDefault();
      this.stage.content.setPointerCapture(event.pointerId);
      this.stage.content.focus({ preventScroll: true });
      this.last = [event.clientX, event.clientY];
    }
  }

  /** @param {PointerEvent} event */
  move(event) {
    if (this.last) {
      const [x, y] = this.last;
      this.last = [event.clientX, event.clientY];
      this.turn([(x - event.clientX) * DEGREES_PER_PIXEL, (event.clientY - y) * DEGREES_PER_PIXEL]);
    }
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (this.angles && event.key in ARROWS) {
      event.preventDefault();
      event.stopPropagation();
      this.turn(ARROWS[event.key]);
    }
  }

  /** @param {Point} change */
  turn([round, over]) {
    if (this.angles) {
      this.angles = [this.angles[0] + round, Math.max(-89, Math.min(89, this.angles[1] + over))];
      this.channel.follow({ type: "turn", angles: this.angles });
    }
  }
}
