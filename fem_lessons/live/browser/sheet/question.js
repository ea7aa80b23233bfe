/** One question of a sheet: its answer, how far that has got, and what marking could not read. */

import { Blanks } from "../answer/fields.js";
import { doubt } from "./doubts.js";

/** @import { Entered, Typed } from "../answer/types.js" */
/** @import { Asked, Form } from "./types.js" */

const MOST_UNDRAWN = 0.15; // of a pad's width

/**
 * Returns what is wrong with the fields of a blank, and marks them.
 * @param {HTMLElement} element
 * @param {Form} form
 */
function aboutFields(element, form) {
  const inputs = [...element.querySelectorAll("input")];
  const empty = inputs.filter((input) => !input.value.trim() && !input.matches(".fem-factor"));
  const isHalfFilled = element.dataset.kind === "vector" && !form.sparse && empty.length < inputs.length;
  const doubts = inputs.map((input) => {
    if (isHalfFilled && empty.includes(input)) {
      return "Fill in every entry, with 0 for a zero.";
    }
    return doubt(input.value, form.kind === "number");
  });
  inputs.forEach((input, i) => (input.ariaInvalid = doubts[i] ? "true" : null));
  return [...new Set(doubts)].join(" ").trim();
}

/** @param {Typed} value the strokes on a pad */
function aboutSketch(value) {
  const strokes = /** @type {number[][][]} */ (value ?? []);
  const spans = strokes.map((stroke) => Math.abs(stroke[stroke.length - 1][0] - stroke[0][0]));
  const drawn = spans.reduce((sum, span) => sum + span, 0);
  return strokes.length && drawn < 1 - MOST_UNDRAWN ? "Draw from one end to the other, also where it is zero." : "";
}

export class Question {
  /**
   * @param {HTMLElement} element
   * @param {Asked} asked
   */
  constructor(element, asked) {
    this.element = element;
    this.exercise = asked.exercise;
    this.forms = asked.forms;
    this.hasParts = asked.forms.some((form) => form.name !== "");
    this.blanks = new Blanks(element);
    this.notes = this.blanks.all.map((blank) => {
      const note = document.createElement("p");
      note.className = "screen warning";
      note.role = "status";
      blank.element.after(note);
      return note;
    });
  }

  /** @returns {Typed} */
  read() {
    const entered = this.blanks.read();
    if (Object.values(entered).every((value) => value === null)) {
      return null;
    }
    return this.hasParts ? entered : entered[""];
  }

  /** @param {Typed} answer */
  write(answer) {
    this.blanks.write(this.hasParts ? /** @type {Entered} */ (answer ?? {}) : { "": answer });
  }

  /** Shows the doubts under each blank, except the one that is being typed into. */
  review() {
    this.blanks.all.forEach(({ element, name, blank }, i) => {
      const form = this.forms.find((one) => one.name === name);
      const isBusy = element.contains(document.activeElement) && !this.notes[i].textContent;
      if (form && !isBusy) {
        const isTyped = form.kind === "number" || form.kind === "formula";
        const aboutOthers = form.kind === "sketch" ? aboutSketch(blank.read()) : "";
        this.notes[i].textContent = isTyped ? aboutFields(element, form) : aboutOthers;
      }
    });
  }

  /** @returns {"empty" | "unclear" | "begun" | "answered" | "paper"} */
  state() {
    if (!this.blanks.all.length) {
      return "paper";
    }
    if (this.read() === null) {
      return "empty";
    }
    if (this.notes.some((note) => note.textContent)) {
      return "unclear";
    }
    const entered = this.blanks.read();
    return this.forms.some((form) => !form.optional && entered[form.name] === null) ? "begun" : "answered";
  }
}
