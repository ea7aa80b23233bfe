/** The values at a point of a picture, from the curves and fields that the kernel has sent. */

/** @import { Panel, Point } from "./types.js" */

/** @typedef {{name: string, value: number, colour?: string, at?: Point}} Reading */

const REACH = 24; // pixels from the pointer to a point that it reads

/** @type {WeakMap<object, Record<string, Float32Array | Float64Array>>} */
const unpacked = new WeakMap();

/**
 * @param {object} owner
 * @param {string} key of its numbers, as show/pointing.py packs them
 * @param {Float32ArrayConstructor | Float64ArrayConstructor} Kind
 */
function numbers(owner, key, Kind = Float64Array) {
  const known = unpacked.get(owner) ?? {};
  unpacked.set(owner, known);
  const text = /** @type {Record<string, string>} */ (owner)[key];
  known[key] ??= new Kind(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
  return known[key];
}

/**
 * @param {Panel} panel
 * @param {Point} pixel
 * @returns {Point}
 */
export function toData({ box, x, y, log }, pixel) {
  const across = x[0] + ((pixel[0] - box[0]) / (box[2] - box[0])) * (x[1] - x[0]);
  const up = y[0] + ((box[3] - pixel[1]) / (box[3] - box[1])) * (y[1] - y[0]);
  return [log.includes("x") ? 10 ** across : across, log.includes("y") ? 10 ** up : up];
}

/**
 * @param {Panel} panel
 * @param {Point} point
 * @returns {Point}
 */
function toPixel({ box, x, y, log }, point) {
  const across = log.includes("x") ? Math.log10(point[0]) : point[0];
  const up = log.includes("y") ? Math.log10(point[1]) : point[1];
  return [
    box[0] + ((across - x[0]) / (x[1] - x[0])) * (box[2] - box[0]),
    box[3] - ((up - y[0]) / (y[1] - y[0])) * (box[3] - box[1]),
  ];
}

/**
 * Reads each curve where it crosses an upright line. Of several crossings, the one nearest the pointer counts.
 * @param {Panel} panel
 * @param {Point} pointer
 * @returns {Reading[]}
 */
export function readCurves(panel, pointer) {
  const readings = [];
  for (const curve of panel.curves) {
    const x = numbers(curve, "x");
    const y = numbers(curve, "y");
    /** @type {Point | null} */
    let best = null;
    let before = toPixel(panel, [x[0], y[0]]);
    for (let i = 1; i < x.length; i += 1) {
      const after = toPixel(panel, [x[i], y[i]]);
      const share = (pointer[0] - before[0]) / (after[0] - before[0]);
      const height = before[1] + share * (after[1] - before[1]);
      const nearer = !best || Math.abs(height - pointer[1]) < Math.abs(best[1] - pointer[1]);
      if (share >= -1e-9 && share <= 1 + 1e-9 && Number.isFinite(height) && nearer) {
        best = [pointer[0], height];
      }
      before = after;
    }
    if (best) {
      const value = toData(panel, best)[1];
      const isZero = !panel.log.includes("y") && Math.abs(value) < 1e-9 * Math.abs(panel.y[1] - panel.y[0]);
      readings.push({ name: curve.name, colour: curve.colour, value: isZero ? 0 : value, at: best });
    }
  }
  return readings;
}

/**
 * @param {Panel} panel
 * @param {Point} pointer
 * @returns {Reading[]}
 */
export function readFields(panel, pointer) {
  const [x, y] = toData(panel, pointer);
  const readings = [];
  for (const field of panel.fields) {
    const column = Math.floor(((x - field.x[0]) / (field.x[1] - field.x[0])) * field.columns);
    const row = Math.floor(((field.y[1] - y) / (field.y[1] - field.y[0])) * field.rows);
    const inside = column >= 0 && column < field.columns && row >= 0 && row < field.rows;
    const value = inside ? numbers(field, "values", Float32Array)[row * field.columns + column] : NaN;
    if (Number.isFinite(value)) {
      readings.push({ name: field.name, value, at: pointer });
    }
  }
  return readings;
}

/**
 * Reads each probe at its point nearest to the pointer, if that is within reach.
 * @param {Panel} panel
 * @param {Point} pointer
 * @returns {Reading[]}
 */
export function readProbes(panel, pointer) {
  const readings = [];
  for (const probe of panel.probes) {
    const x = numbers(probe, "x");
    const y = numbers(probe, "y");
    let best = -1;
    let least = REACH;
    for (let i = 0; i < x.length; i += 1) {
      const [across, down] = toPixel(panel, [x[i], y[i]]);
      const distance = Math.hypot(across - pointer[0], down - pointer[1]);
      if (distance < least) {
        best = i;
        least = distance;
      }
    }
    if (best >= 0) {
      readings.push({ name: probe.name, value: numbers(probe, "values")[best], at: toPixel(panel, [x[best], y[best]]) });
    }
  }
  return readings;
}

/**
 * Writes a number with four digits, as the pictures do.
 * @param {number} value
 */
export function written(value) {
  const size = Math.abs(value);
  let text = String(Number(value.toPrecision(4)));
  if (size !== 0 && (size < 1e-4 || size >= 1e7)) {
    const [digits, power] = value.toExponential(3).split("e");
    const raised = [...String(Number(power))].map((sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)] ?? "⁻").join("");
    text = `${Number(digits)}×10${raised}`;
  }
  return text.replace("-", "−");
}
