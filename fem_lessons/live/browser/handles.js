/** Handles: dragged by mouse, pen or finger, or moved by the arrow keys. They outlive the frames beneath them. */

import { element, put } from "./stage.js";

/** @import { Channel } from "./channel.js" */
/** @import { Stage } from "./stage.js" */
/** @import { Frame, Handle, Point } from "./types.js" */

/** @type {Record<string, Point>} */
const ARROWS = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @typedef {object} Drag
 * @property {HTMLElement} knob
 * @property {Handle} handle as it was when grabbed
 * @property {string} grab
 * @property {Point} from the pointer on the screen, when it grabbed
 * @property {Point} origin the knob in the overlay, at that moment
 * @property {number} scale screen pixels to one of the picture
 * @property {Point} moved
 */

export class Handles {
  /**
   * @param {Stage} stage
   * @param {Channel} channel
   * @param {boolean} continuous whether the picture follows a drag, or only its end
   */
  constructor(stage, channel, continuous) {
    this.stage = stage;
    this.channel = channel;
    this.continuous = continuous;
    /** @type {Map<string, {knob: HTMLElement, handle: Handle}>} by their labels */
    this.knobs = new Map();
    /** @type {Drag | null} */
    this.drag = null;
  }

  /** @param {Frame} frame */
  update(frame) {
    const labels = new Set(frame.handles.map((handle) => handle.label));
    for (const [label, { knob }] of this.knobs) {
      // A drag may pass through a state without a picture, such as a mechanism.
      if (!labels.has(label) && knob !== this.drag?.knob && knob !== document.activeElement) {
        knob.remove();
        this.knobs.delete(label);
      }
    }
    for (const handle of frame.handles) {
      const knob = this.knobs.get(handle.label)?.knob ?? this.make(handle.label);
      knob.setAttribute("aria-valuetext", handle.value);
      this.knobs.set(handle.label, { knob, handle });
    }
    this.place();
  }

  /** Puts each knob on its place in the picture, except one that is held. */
  place() {
    const pictures = this.knobs.size ? this.stage.pictures() : [];
    for (const { knob, handle } of this.knobs.values()) {
      const picture = pictures[handle.picture];
      if (picture && knob !== this.drag?.knob) {
        put(knob, this.stage.toOverlay(picture, handle.at));
      }
    }
  }

  /** @param {string} label */
  make(label) {
    const knob = element("div", "fem-handle");
    knob.tabIndex = 0;
    knob.title = `Drag to change: ${label}`;
    knob.setAttribute("role", "slider");
    knob.setAttribute("aria-label", label);
    knob.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would take the arrow keys
    knob.addEventListener("pointerdown", (event) => this.grab(label, event));
    knob.addEventListener("pointermove", (event) => this.move(event));
    knob.addEventListener("lostpointercapture", () => this.release());
    knob.addEventListener("keydown", (event) => this.press(label, event));
    this.stage.overlay.append(knob);
    return knob;
  }

  /**
   * @param {string} label
   * @param {PointerEvent} event
   */
  grab(label, event) {
    const found = this.knobs.get(label);
    const picture = found && this.stage.pictures()[found.handle.picture];
    if (!found || !picture || event.button !== 0 || this.drag) {
      return;
    }
    event.preventDefault();
    found.knob.setPointerCapture(event.pointerId);
    found.knob.focus({ preventScroll: true });
    found.knob.classList.add("fem-held");
    this.drag = {
      ...found,
      grab: this.channel.unique(),
      from: [event.clientX, event.clientY],
      origin: this.stage.toOverlay(picture, found.handle.at),
      scale: picture.getBoundingClientRect().width / picture.viewBox.baseVal.width,
      moved: [0, 0],
    };
  }

  /** @param {PointerEvent} event */
  move(event) {
    const drag = this.drag;
    if (!drag) {
      return;
    }
    drag.moved = [event.clientX - drag.from[0], event.clientY - drag.from[1]];
    put(drag.knob, [drag.origin[0] + drag.moved[0], drag.origin[1] + drag.moved[1]]);
    if (this.continuous) {
      this.send(drag);
    }
  }

  release() {
    const drag = this.drag;
    if (!drag) {
      return;
    }
    this.drag = null;
    drag.knob.classList.remove("fem-held");
    if (drag.moved.some(Boolean)) {
      this.send(drag); // on a curved track, this also takes the last small step
    }
  }

  /** @param {Drag} drag */
  send({ handle, grab, moved, scale }) {
    const to = [handle.at[0] + moved[0] / scale, handle.at[1] + moved[1] / scale];
    this.channel.follow({ type: "drag", key: handle.key, grab, to });
  }

  /**
   * @param {string} label
   * @param {KeyboardEvent} event
   */
  press(label, event) {
    const arrow = ARROWS[event.key];
    const handle = this.knobs.get(label)?.handle;
    if (!arrow || !handle) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    const request = { type: "nudge", key: handle.key, grab: this.channel.unique(), arrow, steps: event.shiftKey ? 10 : 1 };
    if (event.repeat) {
      this.channel.follow(request); // a key that is held down must leave no backlog
    } else {
      this.channel.ask(request);
    }
  }
}
