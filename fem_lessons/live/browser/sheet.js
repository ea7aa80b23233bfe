/** A problem sheet: it keeps what is typed, and saves it as a hand-in. It needs no kernel and no network. */

import { Bar, part } from "./sheet/bar.js";
import { load, save } from "./sheet/handin.js";
import { Store } from "./sheet/keeping.js";
import { Question } from "./sheet/question.js";

/** @import { Answers, Sheet } from "./sheet/types.js" */

const NOT_KEPT = "This browser will not keep your answers. Save a hand-in before you leave, and load it to go on.";

class Page {
  /** @param {Sheet} sheet */
  constructor(sheet) {
    this.sheet = sheet;
    const elements = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".problem"));
    this.questions = sheet.questions.map((asked, i) => new Question(elements[i], asked));
    this.bar = new Bar(this.questions);
    this.store = new Store(sheet);
    this.wouldBeLost = false;
    this.hasSaved = false;
  }

  start() {
    this.write(this.store.read());
    this.keep();
    const file = /** @type {HTMLInputElement} */ (part("file"));
    part("save").addEventListener("click", () => this.save());
    part("load").addEventListener("click", () => file.click());
    file.addEventListener("change", () => this.load(file));
    for (const { element } of this.questions) {
      element.addEventListener("input", () => this.changed());
      // Later, so that a new warning does not move the page under a click.
      element.addEventListener("focusout", () => setTimeout(() => this.review(), 200));
    }
    addEventListener("storage", (event) => event.key === this.store.key && this.write(this.store.read())); // another tab
    addEventListener("beforeunload", (event) => this.wouldBeLost && event.preventDefault());
    addEventListener("keydown", (event) => this.key(event));
    part("unready").remove();
  }

  /** @returns {Answers} */
  read() {
    return Object.fromEntries(this.questions.map((question) => [question.exercise, question.read()]));
  }

  /** @param {Answers} answers */
  write(answers) {
    this.questions.forEach((question) => question.write(answers[question.exercise] ?? null));
    this.review();
  }

  review() {
    this.questions.forEach((question) => question.review());
    this.bar.show();
  }

  keep() {
    const isKept = this.store.write(this.read());
    part("keeping").textContent = isKept ? "" : NOT_KEPT;
    return isKept;
  }

  changed() {
    this.wouldBeLost = !this.keep();
    this.bar.say(this.hasSaved ? "You have changed an answer since you saved. Save the hand-in again." : "");
    this.review();
  }

  /**
   * Ctrl + S would save the page, which holds no answer.
   * @param {KeyboardEvent} event
   */
  key(event) {
    if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "s") {
      event.preventDefault();
      this.save();
    }
  }

  save() {
    part("save").focus(); // so that the last field is reviewed too
    this.review();
    save(this.sheet, this.read());
    this.wouldBeLost = false;
    this.hasSaved = true;
    const shortcomings = this.bar.shortcomings();
    this.bar.say(`Look for ${this.sheet.file} in your downloads, and hand it in. ${shortcomings}`, shortcomings !== "");
  }

  /** @param {HTMLInputElement} input */
  async load(input) {
    const file = input.files?.[0];
    if (!file) {
      return;
    }
    try {
      const answers = await load(this.sheet, file);
      const isEmpty = this.questions.every((question) => question.read() === null);
      if (isEmpty || confirm(`Replace the answers on this page with those in ${file.name}?`)) {
        this.write(answers);
        this.keep();
        this.tellOfLoading(file.name, answers);
      }
    } catch (error) {
      this.bar.say(`${/** @type {Error} */ (error).message} Nothing was changed.`, true);
    }
    input.value = ""; // so that the same file can be chosen again
  }

  /**
   * A notebook may have saved what no blank can hold, such as a curve that was not drawn.
   * @param {string} name
   * @param {Answers} answers
   */
  tellOfLoading(name, answers) {
    const unshown = this.questions.filter((one) => (answers[one.exercise] ?? null) !== null && one.read() === null);
    const numbers = unshown.map((one) => this.questions.indexOf(one) + 1).join(", ");
    const warning = numbers && `This page cannot show your answer to ${numbers}. Enter it again before you save.`;
    this.bar.say(`Loaded ${name}. ${warning}`, warning !== "");
  }
}

new Page(JSON.parse(part("fem-sheet").textContent ?? "")).start();
