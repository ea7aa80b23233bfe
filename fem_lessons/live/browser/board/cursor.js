/** What follows the pointer at once, with no trip to the kernel: a mark on the grid, its place, and the next member. */

/** @import { Point } from "../types.js" */
/** @import { BoardFrame, Target } from "./types.js" */

const SHAPES = '<path class="fem-board-hover"/><path class="fem-board-band"/><circle r="6"/><text x="26" y="16"/>';

export class Cursor {
  /** @param {HTMLElement} overlay */
  constructor(overlay) {
    overlay.innerHTML = `<svg aria-hidden="true">${SHAPES}</svg>`;
    this.svg = overlay.children[0];
    const [hover, band, ring, words] = this.svg.children;
    this.hover = hover;
    this.band = band;
    this.ring = ring;
    this.words = words;
  }

  /**
   * @param {BoardFrame} frame
   * @param {string} viewBox of the picture
   * @param {Point | null} at the pointer, if it is over the picture
   * @param {{marks: boolean, picks: boolean, from: Point | null}} tool whether it marks the grid or picks a part, and where its member starts
   * @returns {boolean} whether the pointer is on a part
   */
  show(frame, viewBox, at, { marks, picks, from }) {
    this.svg.setAttribute("viewBox", viewBox);
    const target = at && targetAt(frame.targets, at);
    const point = at ? this.onGrid(frame, at) : from;
    const ends = target && picks ? [target.line[0], target.line.at(-1)] : null;
    this.hover.setAttribute("d", ends ? `M${ends[0]}L${ends[1]}` : "");
    this.band.setAttribute("d", from && point ? `M${from}L${point}` : "");
    this.ring.setAttribute("visibility", marks && point ? "visible" : "hidden");
    this.ring.setAttribute("transform", `translate(${point ?? [0, 0]})`);
    this.words.textContent = at && point ? place(frame, point) : "";
    return Boolean(target);
  }

  /**
   * @param {BoardFrame} frame
   * @param {Point} at
   * @returns {Point} the nearest point of the grid
   */
  onGrid({ grid }, [x, y]) {
    const [left, level] = grid.origin;
    const gap = grid.step * grid.scale;
    return [left + gap * Math.round((x - left) / gap), grid.flat ? level : level + gap * Math.round((y - level) / gap)];
  }
}

/**
 * @param {BoardFrame} frame
 * @param {Point} point
 */
function place({ grid }, [x, y]) {
  const written = (/** @type {number} */ pixels) => String(Number((pixels / grid.scale).toPrecision(8))).replace("-", "−");
  const across = `x = ${written(x - grid.origin[0])}`;
  return grid.flat ? across : `${across}, y = ${written(grid.origin[1] - y)}`;
}

/**
 * Chooses as live/board/targets.py does.
 * @param {Target[]} targets
 * @param {Point} at
 */
function targetAt(targets, at) {
  const near = targets.filter((target) => distance(target, at) <= target.reach);
  return near.sort((a, b) => a.line.length - b.line.length || distance(a, at) - distance(b, at)).at(0);
}

/**
 * @param {Target} target
 * @param {Point} at
 */
function distance({ line }, [x, y]) {
  const [startX, startY] = line[0];
  const dx = line[line.length - 1][0] - startX;
  const dy = line[line.length - 1][1] - startY;
  const along = ((x - startX) * dx + (y - startY) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(Math.max(along, 0), 1);
  return Math.hypot(startX + share * dx - x, startY + share * dy - y);
}
