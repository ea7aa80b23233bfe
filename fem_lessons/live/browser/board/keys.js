/** The keys of a board. */

/** @import { BoardView } from "../board.js" */
/** @import { Point } from "../types.js" */

/** @type {Record<string, Point | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, string | undefined>} */
const COMMANDS = { Delete: "delete", Backspace: "delete", "+": "in", "=": "in", "-": "out", 0: "fit" };

/**
 * @param {BoardView} view
 * @param {AbortSignal} closed
 */
export function listenToKeys(view, closed) {
  // JupyterLab would take the board's keys for its own commands. It keeps the one that saves the notebook.
  const claim = (/** @type {KeyboardEvent} */ event) => {
    const saves = (event.ctrlKey || event.metaKey) && event.key === "s";
    view.root.toggleAttribute("data-lm-suppress-shortcuts", !saves);
  };
  window.addEventListener("keydown", claim, { capture: true, signal: closed });
  view.root.addEventListener("keydown", (event) => {
    if (!(event.target instanceof HTMLInputElement) && act(view, event)) {
      event.preventDefault();
      event.stopPropagation();
    }
  });
}

/**
 * @param {BoardView} view
 * @param {KeyboardEvent} event
 * @returns {boolean} whether the key is the board's
 */
function act(view, event) {
  const letter = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey || event.altKey) {
    const travels = !event.altKey && (letter === "z" || letter === "y");
    if (travels) {
      view.command(letter === "y" || event.shiftKey ? "redo" : "undo");
    }
    return travels;
  }
  const tool = view.bars.toolOf(letter);
  const command = COMMANDS[event.key];
  const arrow = ARROWS[event.key];
  if (tool) {
    view.bars.pick(tool);
  } else if (command) {
    view.command(command);
  } else if (event.key === "Escape") {
    if (!view.frame?.pen) {
      view.bars.choose("select");
    }
    view.gestures.cancel();
  } else if (event.target !== view.surface) {
    return false;
  } else if (arrow && event.shiftKey) {
    view.channel.ask({ type: "nudge", by: arrow });
  } else if (arrow) {
    step(view, arrow);
  } else if (event.key === "Enter" || event.key === " ") {
    view.gestures.click();
  } else {
    return false;
  }
  return true;
}

/**
 * Moves the cursor to the next point of the grid, within the picture.
 * @param {BoardView} view
 * @param {Point} arrow
 */
function step({ frame, gestures, stage, cursor }, [right, down]) {
  if (!frame) {
    return;
  }
  const { width, height } = stage.pictures()[0].viewBox.baseVal;
  const gap = frame.grid.step * frame.grid.scale;
  const [x, y] = cursor.onGrid(frame, gestures.at ?? [width / 2, height / 2]);
  gestures.at = [Math.min(Math.max(x + right * gap, 0), width), Math.min(Math.max(y + down * gap, 0), height)];
  gestures.byKeys = true;
  gestures.point();
}
