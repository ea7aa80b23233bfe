/** Reads and fills the blanks that practice/blanks.py writes. */

import { Pad } from "./pad.js";

/** @import { Blank, Entered, Typed } from "./types.js" */

/** @param {Typed | undefined} value */
function written(value) {
  if (typeof value === "number") {
    return String(Number(value.toPrecision(10)));
  }
  return typeof value === "string" ? value : "";
}

/** @implements {Blank} */
class Texts {
  /** @param {HTMLElement} element a field, a vector or a matrix */
  constructor(element) {
    this.kind = element.dataset.kind;
    const inputs = [...element.querySelectorAll("input")];
    this.factor = inputs.find((input) => input.matches(".fem-factor"));
    this.inputs = inputs.filter((input) => input !== this.factor);
    const rows = [...element.querySelectorAll("tr")].map((row) => [...row.querySelectorAll("input")]);
    this.rows = rows.filter((row) => row.length);
    element.addEventListener("keydown", (event) => this.step(event));
  }

  read() {
    if (this.inputs.every((input) => !input.value.trim())) {
      return null;
    }
    if (this.kind === "matrix") {
      const entries = this.rows.map((row) => row.map((input) => input.value));
      return this.factor?.value.trim() ? { factor: this.factor.value, entries } : entries;
    }
    return this.kind === "vector" ? this.inputs.map((input) => input.value) : this.inputs[0].value;
  }

  /** @param {Typed} value */
  write(value) {
    const factored = value !== null && typeof value === "object" && !Array.isArray(value) ? value : { entries: value };
    if (this.factor && this.factor.value !== written(factored.factor)) {
      this.factor.value = written(factored.factor);
    }
    const entries = /** @type {Typed[]} */ (/** @type {unknown[]} */ ([factored.entries]).flat(2));
    this.inputs.forEach((input, i) => {
      if (input.value !== written(entries[i])) {
        input.value = written(entries[i]);
      }
    });
  }

  /** @param {boolean} locked */
  lock(locked) {
    this.inputs.forEach((input) => (input.readOnly = locked));
  }

  /**
   * Moves up and down a column with the arrow keys.
   * @param {KeyboardEvent} event
   */
  step(event) {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const input = /** @type {HTMLInputElement} */ (event.target);
    const row = this.rows.findIndex((inputs) => inputs.includes(input));
    const next = by && row >= 0 ? this.rows[row + by]?.[this.rows[row].indexOf(input)] : undefined;
    if (next) {
      event.preventDefault();
      next.focus();
      next.select();
    }
  }
}

/** @implements {Blank} */
class Options {
  /** @param {HTMLElement} element */
  constructor(element) {
    this.inputs = [...element.querySelectorAll("input")];
    const group = `fem-${Math.random().toString(36).slice(2)}`; // one box may be shown twice on a page
    this.inputs.forEach((input) => (input.name = group));
    element.role = "radiogroup";
  }

  read() {
    return this.inputs.find((input) => input.checked)?.value ?? null;
  }

  /** @param {Typed} value */
  write(value) {
    const letter = written(value).toLowerCase().replace(/[ ().]/g, "");
    this.inputs.forEach((input) => (input.checked = input.value === letter));
  }

  /** @param {boolean} locked */
  lock(locked) {
    this.inputs.forEach((input) => (input.disabled = locked && !input.checked));
  }
}

/** @type {Record<string, new (element: HTMLElement) => Blank>} */
const KINDS = { field: Texts, vector: Texts, matrix: Texts, options: Options, pad: Pad };

/** All the blanks of one question. */
export class Blanks {
  /** @param {HTMLElement} question */
  constructor(question) {
    const elements = /** @type {NodeListOf<HTMLElement>} */ (question.querySelectorAll(".fem-blank"));
    this.all = [...elements].map((element) => ({
      element,
      name: element.dataset.name ?? "",
      blank: new KINDS[element.dataset.kind ?? ""](element),
    }));
  }

  /** @returns {Entered} */
  read() {
    return Object.fromEntries(this.all.map(({ name, blank }) => [name, blank.read()]));
  }

  /** @param {Entered} entered */
  write(entered) {
    this.all.forEach(({ name, blank }) => blank.write(entered[name] ?? null));
  }
}
