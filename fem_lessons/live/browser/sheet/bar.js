/** The bar at the foot of a sheet, which shows how far each question has got. */

/** @import { Question } from "./question.js" */

const WORDS = { empty: "empty", begun: "not finished", unclear: "unclear", answered: "answered", paper: "not handed in here" };

/** @param {string} id */
export function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

export class Bar {
  /** @param {Question[]} questions */
  constructor(questions) {
    const footer = /** @type {HTMLElement} */ (document.querySelector("footer"));
    footer.hidden = false;
    this.questions = questions;
    this.links = questions.map((question, i) => {
      question.element.id = `question-${i + 1}`;
      const link = document.createElement("a");
      link.href = `#${question.element.id}`;
      link.textContent = String(i + 1);
      footer.querySelector("nav")?.append(link);
      return link;
    });
  }

  show() {
    const states = this.questions.map((question) => question.state());
    states.forEach((state, i) => {
      this.questions[i].element.dataset.state = state;
      this.links[i].dataset.state = state;
      this.links[i].title = `Question ${i + 1}: ${WORDS[state]}`;
      this.links[i].ariaLabel = this.links[i].title;
    });
    const answered = states.filter((state) => state === "answered");
    part("count").textContent = `${answered.length} of ${states.length} answered`;
  }

  /** Returns words such as "Empty: 2, 5. Unclear: 3." */
  shortcomings() {
    const sentences = Object.entries({ empty: "Empty", begun: "Not finished", unclear: "Unclear" }).map(([state, word]) => {
      const numbers = this.links.filter((link) => link.dataset.state === state).map((link) => link.textContent);
      return numbers.length ? `${word}: ${numbers.join(", ")}.` : "";
    });
    return sentences.filter(Boolean).join(" ");
  }

  /**
   * @param {string} words
   * @param {boolean} warns
   */
  say(words, warns = false) {
    part("said").textContent = words;
    part("said").className = warns ? "warning" : "";
  }
}
