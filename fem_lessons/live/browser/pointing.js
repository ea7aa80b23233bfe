/** Showing the values under the pointer. The kernel sends them once the picture rests, so pointing needs no request. */

import { readCurves, readFields, readProbes, toData, written } from "./readings.js";
import { element, put } from "./stage.js";

/** @import { Reading } from "./readings.js" */
/** @import { Stage } from "./stage.js" */
/** @import { Panel, Point } from "./types.js" */

export class Pointing {
  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
    /** @type {Panel[][]} the panels of each picture */
    this.details = [];
    /** @type {PointerEvent | null} */
    this.pointer = null;
    this.layer = element("div", "fem-readings");
    stage.overlay.append(this.layer);
    stage.content.addEventListener("pointermove", (event) => this.point(event));
    stage.content.addEventListener("pointerdown", (event) => this.point(event));
    stage.content.addEventListener("pointerleave", (event) => this.point(event.pointerType === "touch" ? event : null));
  }

  /** @param {Panel[][]} details none while the picture is changing */
  update(details) {
    if (details.length || this.details.length) {
      this.details = details;
      this.point(this.pointer);
    }
  }

  /** @param {PointerEvent | null} event */
  point(event) {
    this.pointer = event;
    this.layer.replaceChildren();
    if (!event) {
      return;
    }
    this.stage.pictures().forEach((picture, number) => {
      const panels = this.details[number] ?? [];
      const pointer = this.stage.toPicture(picture, event);
      const panel = panels.find(({ box }) => holds(box, pointer));
      if (panel) {
        this.read(picture, panels, panel, pointer);
      }
    });
  }

  /**
   * @param {SVGSVGElement} picture
   * @param {Panel[]} panels
   * @param {Panel} panel the one under the pointer
   * @param {Point} pointer
   */
  read(picture, panels, panel, pointer) {
    const stacked = panel.curves.length ? panels.filter((other) => shareX(panel, other)) : [];
    const onCurves = stacked.flatMap((other) => readCurves(other, pointer).map((reading) => within(other, reading)));
    const readings = [...onCurves, ...readFields(panel, pointer), ...readProbes(panel, pointer)];
    if (!readings.length) {
      return;
    }
    for (const { at, colour } of readings) {
      if (at) {
        const dot = element("div", "fem-dot");
        dot.style.background = colour ?? "";
        put(dot, this.stage.toOverlay(picture, at));
        this.layer.append(dot);
      }
    }
    if (onCurves.length) {
      this.rule(picture, stacked, pointer[0]);
      readings.unshift({ name: panel.xlabel || "x", value: toData(panel, pointer)[0] });
    }
    this.card(readings, this.stage.toOverlay(picture, pointer));
  }

  /**
   * Draws an upright line through the stacked panels.
   * @param {SVGSVGElement} picture
   * @param {Panel[]} stacked
   * @param {number} x
   */
  rule(picture, stacked, x) {
    const top = this.stage.toOverlay(picture, [x, Math.min(...stacked.map(({ box }) => box[1]))]);
    const bottom = this.stage.toOverlay(picture, [x, Math.max(...stacked.map(({ box }) => box[3]))]);
    const line = element("div", "fem-rule");
    line.style.height = `${bottom[1] - top[1]}px`;
    put(line, top);
    this.layer.prepend(line);
  }

  /**
   * Writes the readings beside the pointer, on the side that has room.
   * @param {Reading[]} readings
   * @param {Point} beside
   */
  card(readings, [x, y]) {
    const card = element("div", "fem-reading");
    for (const { name, value, colour } of readings) {
      const words = element("span", "fem-name");
      words.textContent = name;
      words.style.borderColor = colour ?? "transparent";
      const number = element("span", "fem-value");
      number.textContent = written(value);
      card.append(words, number);
    }
    this.layer.append(card);
    const room = this.stage.content;
    const left = x + 16 + card.offsetWidth < room.clientWidth ? x + 16 : x - 16 - card.offsetWidth;
    const top = Math.min(y + 14, room.clientHeight - card.offsetHeight - 2);
    put(card, [Math.max(left, 2), Math.max(top, 2)]);
  }
}

/**
 * @param {Panel["box"]} box
 * @param {Point} point
 */
function holds([left, top, right, bottom], [x, y]) {
  return left <= x && x <= right && top <= y && y <= bottom;
}

/**
 * @param {Panel} a
 * @param {Panel} b
 */
function shareX(a, b) {
  const same = (/** @type {number} */ p, /** @type {number} */ q) => Math.abs(p - q) <= 1e-6 * Math.abs(a.x[1] - a.x[0]);
  return a.box[0] === b.box[0] && a.box[2] === b.box[2] && a.xlabel === b.xlabel && same(a.x[0], b.x[0]) && same(a.x[1], b.x[1]);
}

/**
 * A curve that has left its panel is still read, but gets no dot.
 * @param {Panel} panel
 * @param {Reading} reading
 */
function within(panel, reading) {
  return reading.at && holds(panel.box, reading.at) ? reading : { ...reading, at: undefined };
}
