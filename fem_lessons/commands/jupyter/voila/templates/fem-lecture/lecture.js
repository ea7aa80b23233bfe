// Fits labs and formulas to the window, and moves between labs. Jinja includes this file, so it must hold no Jinja braces.
const lesson = /** @type {HTMLElement} */ (document.getElementById("rendered_cells"));
// Live lists: labs and drawing boards appear once the kernel is connected, and formulas once MathJax has set them.
const labs = /** @type {HTMLCollectionOf<HTMLElement>} */ (lesson.getElementsByClassName("fem-exhibit"));
const formulas = /** @type {HTMLCollectionOf<HTMLElement>} */ (lesson.getElementsByTagName("mjx-math"));
const bar = document.body.appendChild(Object.assign(document.createElement("nav"), { id: "fem-bar" }));
const place = bar.appendChild(document.createElement("output"));
const previous = button("‹ Previous lab", "Page Up", () => show(neighbour(-1)));
const next = button("Next lab ›", "Page Down", () => show(neighbour(1)));
const toggle = button("Labs only", "Hide or show the text", switchView);
let alone = false;
let current = 0;

/** @param {Element} lab */
function stageOf(lab) {
  return /** @type {HTMLElement} */ (lab.closest(".jp-OutputArea-child"));
}

/**
 * @param {string} textContent
 * @param {string} title
 * @param {() => void} onclick
 */
function button(textContent, title, onclick) {
  return bar.appendChild(Object.assign(document.createElement("button"), { textContent, title, onclick }));
}

function fit() {
  const zoom = Math.max(1, parseFloat(getComputedStyle(bar).fontSize) / 12);
  lesson.style.setProperty("--fem-zoom", String(zoom));
  for (const lab of labs) {
    const stage = stageOf(lab);
    stage.classList.add("fem-podium");
    if (!lab.offsetHeight) continue; // hidden
    const room = innerHeight - 1.4 * bar.offsetHeight;
    const scale = Math.min(stage.clientWidth / lab.offsetWidth, room / lab.offsetHeight);
    lab.style.transform = `translate(${(stage.clientWidth - scale * lab.offsetWidth) / 2}px, 2px) scale(${scale})`;
    stage.style.height = `${Math.ceil(scale * lab.offsetHeight) + 4}px`; // to spare, as offsetHeight is rounded
  }
  describe();
}

// MathJax never breaks a line, so a formula that is wider than the text gets smaller type.
function fitFormulas() {
  for (const formula of formulas) formula.style.fontSize = "";
  const shares = [...formulas].map(shareThatFits);
  shares.forEach((share, index) => {
    if (share < 1) formulas[index].style.fontSize = `${Math.floor(99 * share)}%`;
  });
}

/**
 * The room on a formula's line over the width that it needs. It is 1 for a formula that is hidden.
 * @param {HTMLElement} formula
 */
function shareThatFits(formula) {
  const line = formula.closest("p, li, blockquote, details, .jp-RenderedHTMLCommon, .jp-OutputArea-output");
  const width = formula.getBoundingClientRect().width;
  if (!line || !width) return 1;
  const style = getComputedStyle(line);
  const padding = parseFloat(style.paddingLeft) + parseFloat(style.paddingRight);
  const magnified = line.getBoundingClientRect().width / /** @type {HTMLElement} */ (line).offsetWidth;
  const room = magnified * (line.clientWidth - padding);
  // A numbered equation takes the whole line, and spills out of it.
  return (room + 1) / Math.max(width, magnified * formula.scrollWidth); // clientWidth is rounded
}

// How far each lab lies below the middle of the window.
function offsets() {
  return [...labs].map((lab) => {
    const box = stageOf(lab).getBoundingClientRect();
    return (box.top + box.bottom - innerHeight + bar.offsetHeight) / 2;
  });
}

/**
 * The index of the lab before or after what is on the screen. There may be no such lab.
 * @param {number} step -1 for the one before, 1 for the one after
 */
function neighbour(step) {
  if (alone) return current + step;
  const near = bar.offsetHeight;
  return step > 0 ? offsets().findIndex((y) => y > near) : offsets().findLastIndex((y) => y < -near);
}

function describe() {
  previous.disabled = !labs[neighbour(-1)];
  next.disabled = !labs[neighbour(1)];
  toggle.disabled = !labs.length;
  toggle.setAttribute("aria-pressed", String(alone));
  if (!labs.length) return;
  if (!alone) {
    const distances = offsets().map(Math.abs);
    current = distances.indexOf(Math.min(...distances));
  }
  const heading = [...lesson.querySelectorAll("h1, h2, h3")].findLast(
    (title) => title.compareDocumentPosition(labs[current]) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  const words = heading ? ` · ${heading.textContent?.replace("¶", "")}` : "";
  const inView = alone || Math.abs(offsets()[current]) < innerHeight / 2;
  place.textContent = inView ? `Lab ${current + 1} of ${labs.length}${words}` : lesson.querySelector("h1")?.innerText ?? "";
}

/** @param {Element} lab */
function pause(lab) {
  for (const icon of lab.querySelectorAll(":is(.fem-play, .widget-play) .fa-pause")) icon.parentElement?.click();
}

/** @param {number} index */
function show(index) {
  const lab = labs[index];
  if (!lab) return;
  // An animation that is left behind would keep the kernel busy.
  for (const other of labs) if (other !== lab) pause(other);
  current = index;
  for (const part of lesson.querySelectorAll(".fem-current")) part.classList.remove("fem-current");
  for (const part of [stageOf(lab), lab.closest("[cell-index]")]) part?.classList.add("fem-current");
  stageOf(lab).scrollIntoView({ block: "center" });
  fit();
}

function switchView() {
  alone = document.body.classList.toggle("fem-alone");
  show(current);
  stageOf(labs[current]).scrollIntoView({ block: "center" }); // again, as the labs above have been fitted anew
}

/**
 * Caught on the way down, or the slider that was last touched would take the clicker's keys for its own.
 * @param {KeyboardEvent} event
 */
function turnPage(event) {
  const step = { PageUp: -1, PageDown: 1 }[event.key];
  if (!step || !labs.length || event.ctrlKey || event.altKey || event.metaKey) return;
  event.preventDefault();
  event.stopPropagation();
  show(neighbour(step));
}

// A page that is left asks the server to stop its kernel, and must quote this cookie. Voilà alone never sets it.
function allowShutdown() {
  if (/(^|; )_xsrf=/.test(document.cookie)) return;
  const bytes = [...crypto.getRandomValues(new Uint8Array(16))];
  const secret = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
  document.cookie = `_xsrf=${secret}; path=/; SameSite=Strict`;
}

const sizes = new ResizeObserver(() => requestAnimationFrame(fit));
const formulaSizes = new ResizeObserver(() => requestAnimationFrame(fitFormulas));
const watched = new WeakSet();

function watch() {
  for (const lab of labs) {
    if (!stageOf(lab).classList.contains("fem-podium")) sizes.observe(lab);
  }
  for (const formula of formulas) {
    if (!watched.has(formula)) formulaSizes.observe(formula);
    watched.add(formula);
  }
}

new MutationObserver(watch).observe(lesson, { childList: true, subtree: true });
sizes.observe(lesson);
watch();
allowShutdown();
addEventListener("resize", fit);
addEventListener("resize", fitFormulas);
addEventListener("scroll", describe, { capture: true, passive: true });
addEventListener("keydown", turnPage, { capture: true });

// A server for one notebook cannot follow a link to another.
if (!location.pathname.includes("/voila/render/")) {
  for (const link of lesson.querySelectorAll('a[href*=".ipynb"]:not([href*="://"])')) link.replaceWith(...link.childNodes);
}
