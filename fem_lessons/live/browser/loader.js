/**
 * Loads ES modules from texts. anywidget takes one text, from which a relative import leads nowhere.
 * live/modules.py puts the call at the end of this file.
 */

/**
 * @param {Record<string, string>} sources each module's text, after those that it imports
 * @param {string} entry
 * @returns {Promise<{render: (context: unknown) => unknown}>} the default export of the entry
 */
async function load(sources, entry) {
  // A page may hold many labs, and a browser never frees a module. So each text is loaded once.
  const page = /** @type {{femLessonsModules?: Map<string, string>}} */ (globalThis);
  const known = (page.femLessonsModules ??= new Map());
  /** @type {Record<string, string>} */
  const addresses = {};
  for (const [name, source] of Object.entries(sources)) {
    const text = source.replace(/ from "\.\/([\w/-]+\.js)";$/gm, (_, needed) => ` from "${addresses[needed]}";`);
    if (!known.has(text)) {
      known.set(text, URL.createObjectURL(new Blob([text], { type: "text/javascript" })));
    }
    addresses[name] = known.get(text);
  }
  return (await import(addresses[entry])).default;
}

/**
 * Returns the widget at once, since anywidget waits only two seconds for it.
 * @param {Record<string, string>} sources
 * @param {string} entry
 */
export function widget(sources, entry) {
  const loading = load(sources, entry);
  return { render: async (/** @type {unknown} */ context) => (await loading).render(context) };
}
