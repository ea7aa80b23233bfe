/** The pad that practice/sketching/pad.py writes: draw by dragging, by clicking corners, or by keyboard. */

import { calmed, oneWay, overdrawn, small } from "./strokes.js";

/** @import { Blank, Typed } from "./types.js" */
/** @import { Point, Stroke } from "./strokes.js" */

/**
 * @typedef {object} Layout
 * @property {[number, number, number, number]} box left, top, right and bottom, in the picture's pixels
 * @property {number} up -1 where positive is drawn downward
 * @property {boolean} zero whether there is a zero line
 * @property {[number, string][]} guides
 * @property {Point[]} points that are given
 */

/**
 * @typedef {object} State
 * @property {Stroke[]} strokes
 * @property {Point[]} corners the clicks of the line that is being drawn
 * @property {Stroke[]} under what was there before those
 */

const SNAP = 7; // pixels
const DRAG = 5; // a pointer that moves less has clicked
const STEPS = { across: 50, up: 20 }; // of the arrow keys, over the whole pad

/** @param {Point[]} points */
function pathOf(points) {
  return points.length ? `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ")}l0 0` : "";
}

/**
 * @param {number} value
 * @param {number[]} targets
 */
function snapped(value, targets) {
  const near = targets.filter((target) => Math.abs(target - value) <= SNAP);
  return near.sort((a, b) => Math.abs(a - value) - Math.abs(b - value))[0] ?? value;
}

/** @implements {Blank} */
export class Pad {
  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    this.layout = /** @type {Layout} */ (JSON.parse(element.dataset.pad ?? ""));
    this.surface = /** @type {HTMLElement} */ (element.querySelector(".fem-pad"));
    this.svg = /** @type {SVGSVGElement} */ (element.querySelector("svg"));
    this.said = /** @type {HTMLElement} */ (element.querySelector(".fem-pad-said"));
    this.layers = Object.fromEntries(["wash", "ink", "band", "corners", "pen"].map((name) => [name, this.layer(name)]));
    /** @type {State} */
    this.state = { strokes: [], corners: [], under: [] };
    /** @type {State[]} */
    this.earlier = [];
    /** @type {Point[] | null} the path of the pointer that is down */
    this.path = null;
    /** @type {Point | null} */
    this.pen = null;
    this.locked = false;
    this.surface.addEventListener("pointerdown", (event) => this.down(event));
    this.surface.addEventListener("pointermove", (event) => this.move(event));
    this.surface.addEventListener("pointerup", (event) => this.up(event));
    this.surface.addEventListener("pointercancel", () => this.leave());
    this.surface.addEventListener("pointerleave", () => this.leave());
    this.surface.addEventListener("keydown", (event) => this.key(event));
    this.surface.addEventListener("focus", () => this.enter());
    this.surface.addEventListener("blur", () => this.lift());
    element.querySelector("[data-tool=undo]")?.addEventListener("click", () => this.undo());
    element.querySelector("[data-tool=clear]")?.addEventListener("click", () => this.clear());
    this.paint();
  }

  /** @returns {Typed} */
  read() {
    const strokes = this.state.strokes.map((stroke) => stroke.map((point) => this.valueAt(point)));
    return strokes.length ? strokes : null;
  }

  /** @param {Typed} value */
  write(value) {
    if (JSON.stringify(value) === JSON.stringify(this.read())) {
      return;
    }
    const isPoint = (/** @type {Typed} */ one) => Array.isArray(one) && one.length === 2 && one.every(Number.isFinite);
    const isStroke = (/** @type {Typed} */ one) => Array.isArray(one) && one.length > 0 && one.every(isPoint);
    const strokes = /** @type {Stroke[]} */ (Array.isArray(value) ? value.filter(isStroke) : []);
    this.state = { strokes: strokes.map((one) => one.map((point) => this.pixelOf(point))), corners: [], under: [] };
    this.earlier = [];
    this.paint();
  }

  /** @param {boolean} locked */
  lock(locked) {
    this.locked = locked;
    this.element.classList.toggle("fem-locked", locked);
    this.surface.tabIndex = locked ? -1 : 0;
    this.paint();
  }

  /** @param {string} name */
  layer(name) {
    const path = this.svg.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "path"));
    path.classList.add(`fem-pad-${name}`);
    return path;
  }

  /**
   * @param {Point} value x from 0 to 1, and y from -1 to 1
   * @returns {Point}
   */
  pixelOf([x, y]) {
    const [left, top, right, bottom] = this.layout.box;
    return [left + x * (right - left), (top + bottom - this.layout.up * y * (bottom - top)) / 2];
  }

  /** @param {Point} pixel */
  valueAt([x, y]) {
    const [left, top, right, bottom] = this.layout.box;
    const value = [(x - left) / (right - left), (this.layout.up * (top + bottom - 2 * y)) / (bottom - top)];
    return value.map((one) => Math.round(1000 * one) / 1000);
  }

  /**
   * @param {Point} point
   * @returns {Point}
   */
  inside([x, y]) {
    const [left, top, right, bottom] = this.layout.box;
    return [Math.min(Math.max(x, left), right), Math.min(Math.max(y, top), bottom)];
  }

  /** @param {PointerEvent} event */
  pointed(event) {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM()?.inverse());
    return this.inside([point.x, point.y]);
  }

  /** The x of the ends and of the guides. */
  stops() {
    return [0, 1, ...this.layout.guides.map(([x]) => x)].map((x) => this.pixelOf([x, 0])[0]);
  }

  /**
   * Draws a point to a guide, the zero line or a given point, and straight above or beside the last corner.
   * @param {Point} point
   * @returns {Point}
   */
  snap([x, y]) {
    const given = this.layout.points.map((point) => this.pixelOf(point));
    const others = [...given.filter((point) => Math.abs(point[0] - x) <= SNAP), ...this.state.corners.slice(-1)];
    const levels = this.layout.zero ? [this.pixelOf([0, 0])[1]] : [];
    return [
      snapped(x, [...this.stops(), ...others.map((point) => point[0])]),
      snapped(y, [...levels, ...others.map((point) => point[1])]),
    ];
  }

  /** @param {PointerEvent} event */
  down(event) {
    if (!this.locked && event.button === 0 && event.isPrimary) {
      this.surface.setPointerCapture(event.pointerId);
      this.element.classList.remove("fem-keyed");
      this.path = [this.pointed(event)];
    }
  }

  /** @param {PointerEvent} event */
  move(event) {
    if (event.isPrimary) {
      this.path?.push(this.pointed(event));
      this.pen = this.snap(this.pointed(event));
      this.paint();
    }
  }

  /** @param {PointerEvent} event */
  up(event) {
    if (!this.path || !event.isPrimary) {
      return;
    }
    const dragged = this.dragged();
    const [first] = this.path;
    this.path = null;
    if (dragged) {
      this.change({ strokes: small(overdrawn(this.state.strokes, dragged)), corners: [], under: [] });
    } else {
      this.corner(this.snap(first));
    }
  }

  /** Returns the stroke of the pointer that is down, or null while that may still be a click. */
  dragged() {
    const path = this.path;
    if (!path?.some(([x, y]) => Math.hypot(x - path[0][0], y - path[0][1]) > DRAG)) {
      return null;
    }
    const stroke = calmed(path);
    for (const end of [0, stroke.length - 1]) {
      stroke[end] = [snapped(stroke[end][0], this.stops()), stroke[end][1]];
    }
    return oneWay(stroke);
  }

  leave() {
    this.path = null;
    this.pen = null;
    this.paint();
  }

  /** Shows the pen to one who comes by keyboard. */
  enter() {
    if (!this.path) {
      this.element.classList.add("fem-keyed");
      this.pen ??= this.resting();
      this.paint();
    }
  }

  /** Returns where the pen goes on from. */
  resting() {
    return this.state.corners.at(-1) ?? this.state.strokes.at(-1)?.at(-1) ?? this.pixelOf([0, 0]);
  }

  /** Ends the line of corners, so that the next click begins another. */
  lift() {
    this.state = { ...this.state, corners: [] };
    this.pen = this.surface === document.activeElement ? this.pen : null;
    this.paint();
  }

  /**
   * Tells whether a corner goes on from the last. One that turns back begins another line.
   * @param {Point} point
   */
  continues([x]) {
    const { corners } = this.state;
    if (!corners.length) {
      return false;
    }
    const last = corners[corners.length - 1][0];
    return (last - corners[0][0]) * (x - last) >= 0;
  }

  /** @param {Point} point */
  corner(point) {
    const goesOn = this.continues(point);
    const corners = goesOn ? [...this.state.corners, point] : [point];
    const under = goesOn ? this.state.under : this.state.strokes;
    const strokes = corners.length > 1 ? small(overdrawn(under, oneWay(corners))) : under;
    this.change({ strokes, corners, under });
  }

  /** @param {State} state */
  change(state) {
    this.earlier.push(this.state);
    this.take(state);
  }

  /** @param {State} state */
  take(state) {
    this.state = state;
    this.paint();
    this.surface.dispatchEvent(new Event("input", { bubbles: true }));
  }

  undo() {
    const state = this.locked ? undefined : this.earlier.pop();
    if (state) {
      this.take(state);
    }
  }

  clear() {
    if (!this.locked && this.state.strokes.length) {
      this.change({ strokes: [], corners: [], under: [] });
    }
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const isUndo = event.key === "Backspace" || (event.key === "z" && (event.ctrlKey || event.metaKey));
    const isEscape = event.key === "Escape" && this.state.corners.length > 0;
    const isCorner = (event.key === " " || event.key === "Enter") && !event.shiftKey && !event.ctrlKey;
    if (this.locked || !(isUndo || isEscape || isCorner || event.key.startsWith("Arrow"))) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    this.element.classList.add("fem-keyed");
    const pen = (this.pen ??= this.resting());
    if (isUndo) {
      this.undo();
    } else if (isEscape) {
      this.lift();
    } else if (isCorner) {
      this.corner(pen);
      this.said.textContent = `Corner set: ${this.described(pen)}`;
    } else {
      this.pen = this.stepped(pen, event.key, event.shiftKey);
      this.said.textContent = this.described(this.pen);
      this.paint();
    }
  }

  /**
   * Returns the pen after an arrow key. It never steps over a guide.
   * @param {Point} pen
   * @param {string} key
   * @param {boolean} far
   */
  stepped([x, y], key, far) {
    const [left, top, right, bottom] = this.layout.box;
    const way = key === "ArrowRight" || key === "ArrowDown" ? 1 : -1;
    if (key === "ArrowUp" || key === "ArrowDown") {
      const step = (bottom - top) / STEPS.up;
      return this.inside([x, top + step * (Math.round((y - top) / step) + way * (far ? 4 : 1))]);
    }
    const step = (right - left) / (far ? 4 : STEPS.across);
    const ahead = this.stops().map((stop) => way * (stop - x));
    return this.inside([x + way * Math.min(step, ...ahead.filter((distance) => distance > 0.01)), y]);
  }

  /**
   * Returns where the pen is, for a screen reader.
   * @param {Point} pen
   */
  described(pen) {
    const [x, y] = this.valueAt(pen);
    const guide = this.layout.guides.find(([at]) => Math.abs(at - x) < 0.002);
    return `${guide?.[1] || `${Math.round(100 * x)} % along`}, height ${Math.round(10 * y)}`;
  }

  paint() {
    const dragged = this.dragged();
    const strokes = dragged ? overdrawn(this.state.strokes, dragged) : this.state.strokes;
    const axis = this.pixelOf([0, 0])[1];
    const closed = strokes.map((one) => pathOf([[one[0][0], axis], ...one, [one[one.length - 1][0], axis]]));
    const pen = this.locked || dragged ? null : this.pen;
    const corners = this.locked || dragged ? [] : this.state.corners;
    const paths = {
      wash: this.layout.zero ? closed.join("") : "",
      ink: strokes.map(pathOf).join(""),
      band: pen && this.continues(pen) ? pathOf([...corners.slice(-1), pen]) : "",
      corners: corners.map((corner) => pathOf([corner])).join(""),
      pen: pen ? pathOf([pen]) : "",
    };
    Object.entries(paths).forEach(([name, path]) => this.layers[name].setAttribute("d", path));
    this.element.querySelector("[data-tool=undo]")?.setAttribute("aria-disabled", String(!this.earlier.length));
    this.element.querySelector("[data-tool=clear]")?.setAttribute("aria-disabled", String(!strokes.length));
  }
}
