// Shows each widget once the kernel has sent them all. Jinja includes this file, so it must hold no Jinja braces.
//
// Left to itself, Voilà asks for a widget at once. The widget manager looks for it every 0.1 s, and gives up after 2 s
// without a last look. If the widgets arrive during the last pause, which is long on a busy machine or in a hidden
// tab, every lab reads "model not found" for good.
const WIDGET = "application/vnd.jupyter.widget-view+json";

/**
 * The parts of Voilà that are used here.
 * @typedef {object} Output
 * @property {Record<string, unknown>} data
 *
 * @typedef {object} Renderer
 * @property {(name: string) => void} addClass
 * @property {(output: Output) => Promise<void>} renderModel
 * @property {Function & RendererClass} constructor
 *
 * @typedef {object} RendererClass
 * @property {(renderer: Renderer, host: HTMLElement) => void} attach
 *
 * @typedef {object} Renderers
 * @property {(type: string) => Renderer} createRenderer
 *
 * @typedef {object} Manager
 * @property {boolean} restoredStatus whether all the widgets have come from the kernel
 * @property {Renderers} rendermime
 *
 * @typedef {object} Voila
 * @property {Manager} [widgetManager]
 */

/** @returns {Promise<Manager>} */
async function managerWithAllWidgets() {
  while (true) {
    /** @type {Voila | undefined} */
    const voila = Reflect.get(window, "jupyterapp");
    if (voila?.widgetManager?.restoredStatus) return voila.widgetManager;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

/**
 * @param {Element} script where Voilà keeps the output
 * @param {Output} output
 * @param {Promise<Manager>} ready
 */
async function showWhenReady(script, output, ready) {
  const host = /** @type {HTMLElement} */ (script.parentElement);
  const notice = document.createElement("div");
  notice.className = "jp-OutputArea-output";
  notice.textContent = "Waiting for Python ...";
  script.replaceWith(notice);
  const manager = await ready;
  const renderer = manager.rendermime.createRenderer(WIDGET);
  renderer.addClass("jp-OutputArea-output");
  notice.remove();
  renderer.constructor.attach(renderer, host);
  await renderer.renderModel(output);
}

// A module runs before the page's load event, which is when Voilà starts. So Voilà never sees these outputs.
const ready = managerWithAllWidgets();
for (const script of document.querySelectorAll('script[type="application/vnd.voila.cell-output+json"]')) {
  /** @type {Output} */
  const output = JSON.parse(script.innerHTML);
  if (output.data?.[WIDGET]) showWhenReady(script, output, ready);
}
