/** An answer box: it sends what is entered and pressed, and shows what the kernel replies. */

import { Blanks } from "./answer/fields.js";
import { Channel } from "./channel.js";

/** @import { Model } from "./types.js" */
/** @import { BoxAnswer, BoxFrame, Button, Mark } from "./answer/types.js" */

const PAUSE = 200; // milliseconds without a key, after which the kernel is told what has been typed

/**
 * @param {HTMLElement} parent
 * @param {string} name its class
 */
function part(parent, name) {
  const element = parent.appendChild(document.createElement("div"));
  element.className = name;
  return element;
}

class AnswerBox {
  /**
   * @param {Model} model
   * @param {Model} line the widget that carries the messages
   * @param {HTMLElement} root
   * @param {AbortSignal} closed
   */
  constructor(model, line, root, closed) {
    this.box = part(root, "fem-answer tex2jax_ignore mathjax_ignore");
    this.box.style.borderLeft = `4px solid ${model.get("accent")}`;
    addEventListener("keydown", (event) => this.claim(event), { capture: true, signal: closed });
    this.box.hidden = true;
    this.question = part(this.box, "fem-asked");
    const bar = part(this.box, "fem-bar");
    this.buttons = part(bar, "fem-buttons");
    this.standing = part(bar, "fem-standing");
    this.verdict = part(this.box, "fem-verdict");
    this.verdict.role = "status";
    this.below = part(this.box, "fem-below");
    this.notice = part(this.box, "fem-notice");
    part(this.box, "fem-stopped").textContent = model.get("dead");
    this.blanks = new Blanks(this.question);
    this.edition = -1;
    this.typing = 0;
    this.edited = false; // since the last press, so that a late reply leaves new typing alone
    this.question.addEventListener("input", (event) => this.changed(event));
    this.question.addEventListener("keydown", (event) => this.key(event));
    closed.addEventListener("abort", () => clearTimeout(this.typing));
    this.channel = new Channel(line, (answer) => this.receive(/** @type {BoxAnswer} */ (answer)), closed);
    this.channel.ask({ type: "hello" });
  }

  /** @param {object} request */
  ask(request) {
    clearTimeout(this.typing);
    return this.channel.ask({ ...request, entered: this.blanks.read(), edition: this.edition });
  }

  /** @param {string} button */
  async press(button) {
    this.edited = false;
    this.box.ariaBusy = "true";
    await this.ask({ type: "press", button });
    this.box.ariaBusy = "false";
  }

  /**
   * Keep every key but Ctrl + S from JupyterLab, which would take an arrow on an option for a move to the next cell.
   * Its mark for that must be on the very element that has the focus.
   * @param {KeyboardEvent} event
   */
  claim(event) {
    if (event.target instanceof Element && this.box.contains(event.target)) {
      const saves = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "s";
      event.target.toggleAttribute("data-lm-suppress-shortcuts", !saves);
    }
  }

  /** @param {KeyboardEvent} event */
  async key(event) {
    if (event.key === "Enter" && event.target instanceof HTMLInputElement && !event.isComposing) {
      event.preventDefault();
      const line = event.target.closest(".fem-part");
      await this.press("check");
      line?.querySelector(".fem-mark")?.scrollIntoView({ block: "nearest" }); // a long form's last reply is far off
    }
  }

  /**
   * A mark speaks of what was checked, so it goes once that changes.
   * @param {Event} event
   */
  changed(event) {
    const target = /** @type {HTMLElement} */ (event.target);
    target.closest(".fem-blank")?.removeAttribute("data-mark");
    target.removeAttribute("aria-invalid");
    target.closest(".fem-part")?.classList.add("fem-outdated");
    this.verdict.classList.add("fem-outdated");
    this.edited = true;
    clearTimeout(this.typing);
    this.typing = setTimeout(() => this.ask({ type: "typing" }), PAUSE);
  }

  /** @param {BoxAnswer} answer */
  receive(answer) {
    if (answer.failure) {
      this.box.hidden = false;
      this.notice.textContent = `Something went wrong in this exercise. ${answer.failure}`;
    }
    if (answer.box) {
      this.show(answer.box);
    }
    const previews = answer.previews ?? answer.box?.previews ?? {};
    for (const { name, element } of this.blanks.all) {
      const preview = element.querySelector(".fem-preview");
      if (preview && name in previews) {
        preview.innerHTML = previews[name];
      }
    }
  }

  /** @param {BoxFrame} frame */
  show(frame) {
    if (frame.question !== undefined && frame.edition !== this.edition) {
      this.question.innerHTML = frame.question;
      this.blanks = new Blanks(this.question);
      this.edition = frame.edition;
      this.edited = false;
      this.box.hidden = false;
    }
    if (!this.edited) {
      this.blanks.write(frame.entered);
    }
    for (const { name, element, blank } of this.blanks.all) {
      blank.lock(Boolean(frame.locked));
      this.mark(element, frame.marks[name]);
    }
    this.showButtons(frame.buttons);
    this.standing.textContent = frame.standing ?? "";
    this.verdict.innerHTML = frame.verdict;
    this.verdict.classList.remove("fem-outdated");
    this.below.innerHTML = frame.below ?? "";
    this.notice.textContent = frame.notice;
  }

  /**
   * @param {HTMLElement} blank
   * @param {Mark | undefined} mark
   */
  mark(blank, mark) {
    blank.dataset.mark = mark?.kind ?? "";
    const rows = [...blank.querySelectorAll("tr")].map((row) => [...row.querySelectorAll("input")]);
    const grid = rows.filter((row) => row.length);
    grid.flat().forEach((input) => input.removeAttribute("aria-invalid"));
    for (const cell of mark?.cells ?? []) {
      const [row, column] = cell.length === 1 ? [0, cell[0]] : cell;
      grid[row]?.[column]?.setAttribute("aria-invalid", "true");
    }
    const line = blank.closest(".fem-part");
    const reply = line?.querySelector(".fem-mark");
    if (line && reply) {
      line.classList.remove("fem-outdated");
      reply.innerHTML = mark?.html ?? "";
    }
  }

  /**
   * Keeps the elements, so that the keyboard keeps its place.
   * @param {Button[]} buttons
   */
  showButtons(buttons) {
    while (this.buttons.children.length > buttons.length) {
      const last = /** @type {HTMLElement} */ (this.buttons.lastElementChild);
      if (last === document.activeElement) {
        /** @type {HTMLElement | null} */ (last.previousElementSibling)?.focus();
      }
      last.remove();
    }
    buttons.forEach(({ name, label, enabled }, i) => {
      const kept = /** @type {HTMLButtonElement | undefined} */ (this.buttons.children[i]);
      const element = kept ?? this.buttons.appendChild(document.createElement("button"));
      element.type = "button";
      element.dataset.button = name;
      element.textContent = label;
      element.ariaDisabled = String(!enabled);
      element.onclick = () => enabled && this.press(name);
    });
  }
}

export default {
  /** @param {{model: Model, el: HTMLElement}} context */
  async render({ model, el }) {
    const line = await model.widget_manager.get_model(model.get("line"));
    const closing = new AbortController();
    const { box } = new AnswerBox(model, line, el, closing.signal);
    // The still question gives way once the live one has come, and both are in the page.
    const watch = setInterval(() => {
      const both = el.closest(".fem-asking");
      if (both && !box.hidden) {
        both.classList.add("fem-live");
        both.querySelector(".fem-question")?.replaceChildren();
        clearInterval(watch);
      }
    }, 30);
    return () => {
      clearInterval(watch);
      closing.abort();
    };
  },
};
