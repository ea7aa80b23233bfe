/** The buttons of a board: its tools, its views, and what acts on the whole drawing. */

/** @import { BoardFrame } from "./types.js" */

/** Each tool's name, label, key, icon (a path in a box of 20 × 20) and hint. */
const TOOLS = [
  ["select", "Select", "s", "M5 3v13l4-3 2 5 2-1-2-5h5z", "Drag anything, or click it to type its numbers. Drag the paper to look around."],
  ["node", "Node", "n", "M7 10a3 3 0 106 0 3 3 0 10-6 0M10 2v3m0 10v3M2 10h3m10 0h3", "Click the grid to add a node, or a member to divide it."],
  ["member", "Member", "m", "M4 16L16 4M2 14l4 4M14 2l4 4", "Drag from one point to another. Or click from point to point, and on the last one again to stop."],
  ["pin", "Pin", "p", "M10 4l-6 11h12zM2 15h16", "Click a node or a member. A pin holds it, and lets it turn."],
  ["roller", "Roller", "r", "M10 3l-6 10h12zM2 17h16", "Click a node or a member. A roller holds it up, and lets it slide."],
  ["fixed", "Fixed", "x", "M10 2v10M3 12h14M6 12l-3 5m8-5l-3 5m8-5l-3 5", "Click a node or a member. It can then neither move nor turn."],
  ["hinge", "Hinge", "h", "M1 10h5m8 0h5M6 10a4 4 0 108 0 4 4 0 10-8 0", "Click a node or a member. A hinge carries no moment."],
  ["force", "Force", "f", "M10 2v15M5 11l5 6 5-6", "Click a node or a member, or drag from it the way that the force acts. Pull the ring to change it."],
  ["moment", "Moment", "c", "M15 15A7 7 0 104 13M1 9l3 5 4-3", "Click a node or a member. Anticlockwise is positive."],
  ["distributed", "Distributed", "d", "M3 4h14M3 4v12m7-12v12m7-12v12M1 13l2 3 2-3m3 0l2 3 2-3m3 0l2 3 2-3", "Click a member, or drag along a stretch of it. Pull the rings to change it."],
  ["delete", "Delete", "e", "M4 4l12 12M16 4L4 16", "Click what should go."],
];

/** Groups of commands, each with its name, label and tip. */
const VIEWS = [
  [["beam", "Beam", "A straight beam"], ["truss", "Truss", "Bars with a pin at each end"], ["frame", "Frame", "Members that are joined rigidly"]],
  [["shape", "Shape", "The deflected shape, magnified"], ["reactions", "Reactions", "What the supports do"], ["N", "N", "Normal force"], ["V", "V", "Shear force"], ["M", "M", "Bending moment"]],
  [["steps", "Steps", "The worked solution"], ["python", "Python", "The code that makes this model"]],
];
const ACTIONS = [
  [["out", "−", "Zoom out (−)"], ["fit", "Fit", "Show the whole drawing (0)"], ["in", "+", "Zoom in (+)"]],
  [["undo", "Undo", "Ctrl+Z"], ["redo", "Redo", "Ctrl+Y"]],
];
const WHOLE = [[["restart", "Start again", "Go back to what the board opened with. This can be undone."]]];

export class Bars {
  /** @param {(name: string) => void} command */
  constructor(command) {
    this.command = command;
    this.tool = "select";
    /** @type {Map<string, HTMLButtonElement>} */
    this.buttons = new Map();
    /** @type {string[]} */
    this.switches = VIEWS.flat().map(([name]) => name);
    this.hint = box("fem-board-hint");
    this.tools = box("fem-board-bar");
    for (const [name, label, key, icon] of TOOLS) {
      const button = this.button(name, label, `Key: ${key.toUpperCase()}`, () => this.pick(name));
      button.insertAdjacentHTML("afterbegin", `<svg viewBox="0 0 20 20" aria-hidden="true"><path d="${icon}"/></svg>`);
      this.tools.append(button);
    }
    this.views = this.bar([...VIEWS, ...ACTIONS]);
    this.whole = this.bar(WHOLE);
  }

  /** @param {string[][][]} groups */
  bar(groups) {
    const bar = box("fem-board-bar");
    for (const commands of groups) {
      const group = bar.appendChild(box("fem-board-group"));
      group.append(...commands.map(([name, label, title]) => this.button(name, label, title, () => this.command(name))));
    }
    return bar;
  }

  /**
   * @param {string} name
   * @param {string} textContent
   * @param {string} title
   * @param {() => void} act
   */
  button(name, textContent, title, act) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent, title });
    // A button that is off stays enabled, as a disabled one would drop the keyboard's focus out of the board.
    button.onclick = () => button.ariaDisabled !== "true" && act();
    button.dataset.name = name;
    this.buttons.set(name, button);
    return button;
  }

  /** @param {string} letter */
  toolOf(letter) {
    return TOOLS.find(([, , key]) => key === letter)?.[0];
  }

  /** @param {string} tool which the learner has picked */
  pick(tool) {
    this.choose(tool);
    this.command("tool");
  }

  /** @param {string} tool */
  choose(tool) {
    this.tool = tool;
    for (const [name, , , , hint] of TOOLS) {
      this.buttons.get(name)?.setAttribute("aria-pressed", String(name === tool));
      if (name === tool) {
        this.hint.textContent = hint;
      }
    }
  }

  /** @param {BoardFrame} frame */
  update(frame) {
    for (const [name, button] of this.buttons) {
      button.setAttribute("aria-disabled", String(frame.off.includes(name)));
      if (this.switches.includes(name)) {
        button.setAttribute("aria-pressed", String(frame.on.includes(name)));
      }
    }
  }
}

/** @param {string} className */
function box(className) {
  return Object.assign(document.createElement("div"), { className });
}
