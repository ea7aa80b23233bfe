/** A drawing as strokes that run from left to right, and never lie above each other. All is in the picture's pixels. */

/** @typedef {[number, number]} Point */
/** @typedef {Point[]} Stroke */

const MOST_POINTS = 200;
const JOINED = 6; // strokes whose ends are so near in x become one

/**
 * Returns the part of a stroke on one side of x.
 * @param {Stroke} stroke
 * @param {number} x
 * @param {number} side -1 for the left, and 1 for the right
 * @returns {Stroke}
 */
function beyond(stroke, x, side) {
  const inward = side < 0 ? stroke : [...stroke].reverse();
  const kept = inward.filter((point) => side * (point[0] - x) > 0);
  const last = kept.at(-1);
  const next = inward[kept.length];
  if (last && next) {
    const share = (x - last[0]) / (next[0] - last[0]);
    kept.push([x, last[1] + share * (next[1] - last[1])]);
  }
  return side < 0 ? kept : kept.reverse();
}

/**
 * Returns a hand's path as a stroke. Where the hand drifts back, as it does in a jump, the stroke goes straight up.
 * @param {Point[]} path
 * @returns {Stroke}
 */
export function oneWay(path) {
  const forward = path[0][0] <= path[path.length - 1][0];
  let reached = path[0][0];
  const stroke = path.map(([x, y]) => {
    reached = forward ? Math.max(reached, x) : Math.min(reached, x);
    return /** @type {Point} */ ([reached, y]);
  });
  return forward ? stroke : stroke.reverse();
}

/**
 * Returns the drawing with a stroke in place of what was on its stretch.
 * @param {Stroke[]} strokes
 * @param {Stroke} added
 * @returns {Stroke[]}
 */
export function overdrawn(strokes, added) {
  const start = added[0][0];
  const end = added[added.length - 1][0];
  const left = strokes.map((stroke) => beyond(stroke, start, -1));
  const right = strokes.map((stroke) => beyond(stroke, end, 1));
  /** @type {Stroke[]} */
  const joined = [];
  for (const stroke of [...left, added, ...right].filter((one) => one.length)) {
    const before = joined.at(-1);
    if (before && stroke[0][0] - before[before.length - 1][0] <= JOINED) {
      before.push(...stroke);
    } else {
      joined.push([...stroke]);
    }
  }
  return joined;
}

/**
 * Returns a stroke without the points that lie within `slack` of a straight line (Douglas and Peucker's method).
 * @param {Stroke} stroke
 * @param {number} slack
 * @returns {Stroke}
 */
function thinned(stroke, slack) {
  if (stroke.length < 3) {
    return stroke;
  }
  const [x0, y0] = stroke[0];
  const [x1, y1] = stroke[stroke.length - 1];
  const length = Math.hypot(x1 - x0, y1 - y0) || 1;
  const aside = stroke.map(([x, y]) => Math.abs((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)) / length);
  const furthest = aside.indexOf(Math.max(...aside));
  if (aside[furthest] <= slack) {
    return [stroke[0], stroke[stroke.length - 1]];
  }
  return [...thinned(stroke.slice(0, furthest + 1), slack), ...thinned(stroke.slice(furthest), slack).slice(1)];
}

/**
 * Returns a drawing with few enough points to be kept in a record.
 * @param {Stroke[]} strokes
 */
export function small(strokes) {
  let fewer = strokes;
  for (let slack = 0.4; slack < 500; slack *= 1.5) {
    fewer = strokes.map((stroke) => thinned(stroke, slack));
    if (fewer.flat().length <= MOST_POINTS) {
      break;
    }
  }
  return fewer;
}

/**
 * Returns a hand's path without the steps of the pointer's pixels.
 * @param {Point[]} path
 * @returns {Point[]}
 */
export function calmed(path) {
  return path.map((point, i) => {
    const [before, after] = [path[i - 1], path[i + 1]];
    if (!before || !after || Math.hypot(after[0] - before[0], after[1] - before[1]) > 12) {
      return point;
    }
    return [(before[0] + 2 * point[0] + after[0]) / 4, (before[1] + 2 * point[1] + after[1]) / 4];
  });
}
