/** Keeps the answers in the browser. All local files may share one store, so each sheet has its own key. */

/** @import { Answers, Sheet } from "./types.js" */

export class Store {
  /** @param {Sheet} sheet */
  constructor(sheet) {
    this.key = `fem-lessons ${sheet.assignment} ${sheet.sheet}`;
  }

  /**
   * A store that has only just been made can come back empty after a reload. So the tab's history holds a copy.
   * @returns {Answers}
   */
  read() {
    const copy = history.state?.[this.key] ?? {};
    try {
      return JSON.parse(localStorage.getItem(this.key) ?? "null") ?? copy;
    } catch {
      return copy;
    }
  }

  /**
   * Returns whether the browser took them. Those of other questions stay, from a longer edition of the sheet.
   * @param {Answers} answers
   */
  write(answers) {
    const all = { ...this.read(), ...answers };
    try {
      history.replaceState({ [this.key]: all }, "");
    } catch {
      // Some browsers allow only so many a second, and the next change makes up for it.
    }
    try {
      localStorage.setItem(this.key, JSON.stringify(all));
      return true;
    } catch {
      return false;
    }
  }
}
