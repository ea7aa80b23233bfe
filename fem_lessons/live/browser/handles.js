/** Handles: dragged by mouse, pen or finger, or moved by the arrow keys. They outlive the frames beneath them. */

import { element, put } from "./stage.js";

/** @import { Channel } from "./channel.js" */
/** @import { Stage } from "./stage.js" */
/** @import { Frame, Handle, Point } from "./types.js" */

const TREMBLE = 2; // pixels that a click may move, and leave a typed number as it is
/** @type {Record<string, Point>} */
const ARROWS = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @typedef {object} Knob
 * @property {HTMLElement} ring
 * @property {Handle} handle as the last frame that had it gave it
 * @property {boolean} lost whether the frame on show lacks it, as that of a mechanism does
 * @property {Point} place in the overlay
 * @property {number} scale screen pixels to one of the picture
 *
 * @typedef {object} Drag
 * @property {Knob} knob
 * @property {string} grab
 * @property {number} pointer its id, since a second finger may touch the ring
 * @property {Point} from the pointer on the screen, when it grabbed
 * @property {Point} origin the ring in the overlay, at that moment
 * @property {Point | null} travel of the pointer since then, in the picture's pixels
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
    /** @type {Map<string, Knob>} by the names of their sliders */
    this.knobs = new Map();
    /** @type {Drag | null} */
    this.drag = null;
  }

  /** @param {Frame} frame */
  update(frame) {
    const handles = new Map(frame.handles.map((handle) => [JSON.stringify(handle.controls), handle]));
    for (const [names, knob] of this.knobs) {
      knob.lost = !handles.has(names);
      // The one in use stays, so that it can lead out of a mechanism again.
      if (knob.lost && knob !== this.drag?.knob && knob.ring !== document.activeElement) {
        knob.ring.remove();
        this.knobs.delete(names);
      }
    }
    for (const [names, handle] of handles) {
      const knob = this.knobs.get(names) ?? this.make(handle);
      knob.handle = handle;
      knob.ring.setAttribute("aria-valuetext", handle.value);
      this.knobs.set(names, knob);
    }
    this.place();
  }

  /** Puts each ring on its place in the picture, except one that is held. */
  place() {
    const free = [...this.knobs.values()].filter((knob) => !knob.lost && knob !== this.drag?.knob);
    const pictures = free.length ? this.stage.pictures() : [];
    for (const knob of free) {
      const picture = pictures[knob.handle.picture];
      if (picture) {
        knob.place = this.stage.toOverlay(picture, knob.handle.at);
      }
    }
    for (const knob of free) {
      put(knob.ring, knob.place); // only after all are measured, or the browser would lay out the page for each
    }
  }

  /**
   * @param {Handle} handle
   * @returns {Knob}
   */
  make(handle) {
    const ring = element("div", "fem-handle");
    /** @type {Knob} */
    const knob = { ring, handle, lost: false, place: [0, 0], scale: 1 };
    ring.tabIndex = 0;
    ring.title = `Drag to change: ${handle.label}`;
    ring.setAttribute("role", "slider");
    ring.setAttribute("aria-label", handle.label);
    ring.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would take the arrow keys
    ring.addEventListener("pointerdown", (event) => this.grab(knob, event));
    ring.addEventListener("pointermove", (event) => this.move(event));
    ring.addEventListener("lostpointercapture", (event) => this.release(event));
    ring.addEventListener("keydown", (event) => this.press(knob, event));
    ring.addEventListener("blur", () => ring.classList.remove("fem-pointed"));
    this.stage.overlay.append(ring);
    return knob;
  }

  /**
   * @param {Knob} knob
   * @param {PointerEvent} event
   */
  grab(knob, event) {
    if (event.button !== 0 || this.drag) {
      return;
    }
    event.preventDefault();
    knob.ring.setPointerCapture(event.pointerId);
    knob.ring.focus({ preventScroll: true });
    knob.ring.classList.add("fem-held", "fem-pointed");
    const picture = this.stage.pictures()[knob.handle.picture];
    if (picture) {
      knob.scale = picture.getBoundingClientRect().width / picture.viewBox.baseVal.width;
    }
    this.drag = {
      knob,
      grab: this.channel.unique(),
      pointer: event.pointerId,
      from: [event.clientX, event.clientY],
      origin: knob.place,
      travel: null,
    };
  }

  /** @param {PointerEvent} event */
  move(event) {
    const drag = this.drag;
    if (drag?.pointer !== event.pointerId) {
      return;
    }
    const across = event.clientX - drag.from[0];
    const down = event.clientY - drag.from[1];
    if (!drag.travel && Math.hypot(across, down) < TREMBLE) {
      return;
    }
    const zoom = this.stage.zoom();
    const knob = drag.knob;
    knob.place = [drag.origin[0] + across / zoom, drag.origin[1] + down / zoom];
    put(knob.ring, knob.place);
    drag.travel = [across / knob.scale, down / knob.scale];
    if (this.continuous) {
      this.send(drag);
    }
  }

  /** @param {PointerEvent} event */
  release(event) {
    const drag = this.drag;
    if (drag?.pointer !== event.pointerId) {
      return;
    }
    this.drag = null;
    drag.knob.ring.classList.remove("fem-held");
    if (drag.travel) {
      this.send(drag); // on a curved track, this also takes the last small step
    }
  }

  /** @param {Drag} drag */
  send({ knob, grab, travel }) {
    this.channel.follow({ type: "drag", controls: knob.handle.controls, grab, from: [0, 0], to: travel });
  }

  /**
   * @param {Knob} knob
   * @param {KeyboardEvent} event
   */
  press(knob, event) {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.ctrlKey || event.metaKey) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    knob.ring.classList.remove("fem-pointed");
    const steps = event.shiftKey ? 10 : 1;
    const request = { type: "nudge", controls: knob.handle.controls, grab: this.channel.unique(), arrow, steps };
    if (event.repeat) {
      this.channel.follow(request); // a key that is held down must leave no backlog
    } else {
      this.channel.ask(request);
    }
  }
}
