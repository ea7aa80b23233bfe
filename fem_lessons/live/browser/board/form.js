/** The fields of the selected part, and the one for a file's name. */

/** @import { BoardFrame, Field } from "./types.js" */

export class Form {
  /** @param {(request: object) => void} ask */
  constructor(ask) {
    this.ask = ask;
    this.layout = "";
    /** @type {Map<string, HTMLInputElement>} */
    this.inputs = new Map();
    this.title = made("div", { className: "fem-board-title" });
    this.fields = made("div", { className: "fem-board-fields" });
    this.lines = made("div", { className: "fem-board-lines" });
    this.all = this.button("Use for all members", "all");
    this.remove = this.button("Delete", "delete");
    this.root = made("div", { className: "fem-board-form" });
    this.root.append(this.title, this.fields, this.lines, this.all, this.remove);

    this.taken = false;
    const file = made("input", { type: "text", placeholder: "file name", ariaLabel: "File name" });
    const save = () => ask({ type: "save", file: file.value, replace: this.taken });
    this.save = made("button", { type: "button", textContent: "Save", title: "Write a model file", onclick: save });
    file.oninput = () => this.offer(false);
    file.onkeydown = (event) => {
      if (event.key === "Enter" && !this.taken) {
        save();
      }
    };
    this.saving = made("div", { className: "fem-board-saving" });
    this.saving.append(file, this.save);
  }

  /**
   * @param {string} textContent
   * @param {string} name
   */
  button(textContent, name) {
    return made("button", { type: "button", textContent, onclick: () => this.ask({ type: "command", name }) });
  }

  /** @param {boolean} taken whether the file exists, so that the next press replaces it */
  offer(taken) {
    this.taken = taken;
    this.save.textContent = taken ? "Replace" : "Save";
  }

  /** @param {BoardFrame} frame */
  update({ form, taken }) {
    const layout = JSON.stringify([form.part, form.fields.map((field) => field.name)]);
    if (layout !== this.layout) {
      this.layout = layout;
      this.inputs.clear();
      this.fields.replaceChildren(...form.fields.map((field) => this.row(field, form.part)));
    }
    for (const { name, text } of form.fields) {
      const input = /** @type {HTMLInputElement} */ (this.inputs.get(name));
      // What is being typed stays, and so does the selection in a field that Tab has just reached.
      if (input.value !== text && !input.dataset.typing) {
        input.value = text;
      }
    }
    this.title.textContent = form.title;
    this.lines.textContent = form.lines.join("\n");
    this.all.hidden = form.part?.[0] !== "member";
    this.remove.hidden = !form.part;
    this.offer(Boolean(taken));
  }

  /**
   * @param {Field} field
   * @param {BoardFrame["form"]["part"]} part
   */
  row({ name, label, unit }, part) {
    const input = made("input", { type: "text", name, autocomplete: "off", spellcheck: false });
    input.oninput = () => (input.dataset.typing = "yes");
    input.onfocus = () => input.select();
    const send = () => {
      if (input.dataset.typing) {
        delete input.dataset.typing;
        this.ask({ type: "type", part, name, text: input.value });
      }
    };
    input.onblur = send;
    input.onkeydown = (event) => {
      if (event.key === "Enter") {
        send(); // JupyterLab keeps Enter from making a change event
      }
    };
    this.inputs.set(name, input);
    const row = made("label", {});
    row.append(made("span", { textContent: label }), input, made("span", { textContent: unit }));
    return row;
  }
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function made(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}
