/** Keeps the answers in the browser. All local files may share one store, so each sheet has its own key. */

/** @import { Answers, Sheet } from "./types.js" */

export class Store {
  /** @param {Sheet} sheet */
  constructor(sheet) {
    this.key = `fem-lessons ${sheet.assignment} ${sheet.sheet}`;
  }

  /** @returns {Answers} */
  read() {
    try {
      return JSON.parse(localStorage.getItem(this.key) ?? "{}") ?? {};
    } catch {
      return {};
    }
  }

  /**
   * Returns whether the browser took them. Those of other questions stay, from a longer edition of the sheet.
   * @param {Answers} answers
   */
  write(answers) {
    try {
      localStorage.setItem(this.key, JSON.stringify({ ...this.read(), ...answers }));
      return true;
    } catch {
      return false;
    }
  }
}
