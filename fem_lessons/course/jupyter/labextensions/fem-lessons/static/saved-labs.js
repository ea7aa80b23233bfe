// A JupyterLab extension: where the widget of a saved lab or answer box is gone, show what was saved beside it.
// JupyterLab would prefer the widget, and say only "model not found". Nothing in the notebook is changed.
// This file is served as it stands. Browsers keep it for good, so after a change give it a new ?v= in package.json.
(() => {
  "use strict";

  /**
   * The little that is used here of JupyterLab's and ipywidgets' objects.
   * @typedef {{data: Record<string, unknown>, metadata: Record<string, {width?: number} | undefined>}} Output
   * @typedef {{disposed: {connect(slot: () => void, owner: object): void}}} Kernel
   * @typedef {object} Renderer
   * @property {HTMLElement} node
   * @property {{addClass(name: string): void}[]} widgets
   * @property {boolean} isDisposed
   * @property {() => void} show
   * @property {(output: Output) => Promise<void>} renderModel
   * @property {{promise: Promise<{kernel?: Kernel | null, restoredStatus: boolean, has_model(id: string): boolean}>}} [_manager]
   * @typedef {{WidgetRenderer?: {prototype: Renderer}}} WidgetsModule
   * @typedef {Record<string, Record<string, {get(): Promise<() => WidgetsModule>}> | undefined>} SharedModules
   */

  const WIDGET = "application/vnd.jupyter.widget-view+json";
  const CAPTION = "Run this cell to move"; // how the plain text of every lab starts
  const ADVICE = "This is a saved picture. To bring the lab to life, choose Run ▸ Run All Cells.";

  /** @param {Output} output */
  function isLab(output) {
    return "image/png" in output.data && String(output.data["text/plain"]).startsWith(CAPTION);
  }

  /** @param {Output} output an exercise's or a prediction's words, or its picture */
  function isQuestion(output) {
    return "fem_lessons" in output.metadata;
  }

  /** @param {Output} output only a trusted notebook's comes here, whose HTML JupyterLab would show as it is too */
  function words(output) {
    const card = document.createElement("div");
    card.className = "fem-still";
    card.innerHTML = String(output.data["text/html"]);
    return card;
  }

  /** @param {Output} output */
  function picture(output) {
    const image = document.createElement("img");
    image.className = "fem-still";
    image.src = `data:image/png;base64,${output.data["image/png"]}`;
    image.alt = String(output.data["text/plain"]);
    image.style.cssText = "display:block;max-width:100%";
    const width = output.metadata["image/png"]?.width;
    if (width) image.width = width;
    return image;
  }

  function advice() {
    const note = document.createElement("div");
    note.className = "fem-advice";
    note.textContent = ADVICE;
    note.style.cssText = `margin-bottom:4px;padding:4px 10px;border-left:4px solid var(--jp-brand-color1);
      background:var(--jp-layout-color2);color:var(--jp-ui-font-color0)`;
    return note;
  }

  /**
   * ipywidgets marks its widgets as dead when the kernel restarts, but not when it is shut down or exchanged.
   * @param {Renderer} renderer
   */
  async function watchKernel(renderer) {
    const manager = await renderer._manager?.promise;
    const markDead = () => renderer.widgets[0]?.addClass("jupyter-widgets-disconnected");
    manager?.kernel?.disposed.connect(markDead, renderer);
  }

  /**
   * ipywidgets looks for a widget for 2 s, and gives up without a last look. On a busy machine it may be there by then.
   * @param {Renderer} renderer
   * @param {Output} output
   */
  async function cameLate(renderer, output) {
    const manager = await renderer._manager?.promise;
    const widget = /** @type {{model_id: string}} */ (output.data[WIDGET]);
    // Until all widgets are restored, it tries again by itself.
    return !renderer.widgets.length && manager?.restoredStatus && manager.has_model(widget.model_id);
  }

  /** @param {Renderer} prototype */
  function fallBackOnPictures(prototype) {
    const renderWidget = prototype.renderModel;
    prototype.renderModel = async function (output) {
      const rendering = renderWidget.call(this, output);
      if (!isLab(output) && !isQuestion(output)) return rendering;
      const still = "image/png" in output.data ? picture(output) : words(output);
      this.node.replaceChildren(still); // for "Loading widget...". A live widget clears it away.
      await rendering;
      if (await cameLate(this, output)) await renderWidget.call(this, output);
      if (this.isDisposed) return;
      if (this.widgets.length) return watchKernel(this);
      this.node.replaceChildren(...(isLab(output) ? [advice(), still] : [still]));
      this.show();
    };
  }

  /** @type {SharedModules} */
  let shared = {};

  const plugin = {
    id: "fem-lessons:saved-labs",
    description: "Shows a saved lab's picture until its cell is run again.",
    autoStart: true,
    /** @param {{name: string}} app */
    async activate(app) {
      if (app.name === "Voila") return; // it runs every cell anew
      for (const version of Object.values(shared["@jupyter-widgets/jupyterlab-manager"] ?? {})) {
        const load = await version.get();
        const renderer = load().WidgetRenderer;
        if (renderer) fallBackOnPictures(renderer.prototype);
      }
    },
  };

  // JupyterLab asks two things of a prebuilt extension: `init` takes the modules that all share, and `get` gives ours.
  const page = /** @type {{_JUPYTERLAB?: Record<string, object>}} */ (window);
  page._JUPYTERLAB ??= {};
  page._JUPYTERLAB["fem-lessons"] = {
    /** @param {SharedModules} modules */
    init(modules) {
      shared = modules;
    },
    get: async () => () => ({ __esModule: true, default: plugin }),
  };
})();
