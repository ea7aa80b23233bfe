// Fits each lab to the window, and moves between labs. Jinja includes this file, so it must hold no Jinja braces.
const lesson = document.getElementById("rendered_cells");
const labs = lesson.getElementsByClassName("fem-lab"); // live: labs appear once the kernel is connected
const stageOf = (lab) => lab.closest(".jp-OutputArea-child");
const bar = document.body.appendChild(Object.assign(document.createElement("nav"), { id: "fem-bar" }));
const place = bar.appendChild(document.createElement("output"));
const previous = button("‹ Previous lab", "Page Up", () => show(neighbour(-1)));
const next = button("Next lab ›", "Page Down", () => show(neighbour(1)));
const toggle = button("Labs only", "Hide or show the text", switchView);
let alone = false;
let current = 0;

function button(textContent, title, onclick) {
  return bar.appendChild(Object.assign(document.createElement("button"), { textContent, title, onclick }));
}

function fit() {
  lesson.style.setProperty("--fem-zoom", Math.max(1, parseFloat(getComputedStyle(bar).fontSize) / 12));
  for (const lab of labs) {
    const stage = stageOf(lab);
    stage.classList.add("fem-stage");
    if (!lab.offsetHeight) continue; // hidden
    const room = innerHeight - 1.4 * bar.offsetHeight;
    const scale = Math.min(stage.clientWidth / lab.offsetWidth, room / lab.offsetHeight);
    lab.style.transform = `translate(${(stage.clientWidth - scale * lab.offsetWidth) / 2}px, 2px) scale(${scale})`;
    stage.style.height = `${Math.ceil(scale * lab.offsetHeight) + 4}px`; // to spare, as offsetHeight is rounded
  }
  describe();
}

// How far each lab lies below the middle of the window.
function offsets() {
  return [...labs].map((lab) => {
    const box = stageOf(lab).getBoundingClientRect();
    return (box.top + box.bottom - innerHeight + bar.offsetHeight) / 2;
  });
}

// The index of the lab before (-1) or after (1) what is on the screen. There may be no such lab.
function neighbour(step) {
  if (alone) return current + step;
  const near = bar.offsetHeight;
  return step > 0 ? offsets().findIndex((y) => y > near) : offsets().findLastIndex((y) => y < -near);
}

function describe() {
  previous.disabled = !labs[neighbour(-1)];
  next.disabled = !labs[neighbour(1)];
  toggle.disabled = !labs.length;
  toggle.setAttribute("aria-pressed", alone);
  if (!labs.length) return;
  if (!alone) {
    const distances = offsets().map(Math.abs);
    current = distances.indexOf(Math.min(...distances));
  }
  const heading = [...lesson.querySelectorAll("h1, h2, h3")].findLast(
    (title) => title.compareDocumentPosition(labs[current]) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  const words = heading ? ` · ${heading.textContent.replace("¶", "")}` : "";
  const inView = alone || Math.abs(offsets()[current]) < innerHeight / 2;
  place.textContent = inView ? `Lab ${current + 1} of ${labs.length}${words}` : lesson.querySelector("h1")?.innerText ?? "";
}

function show(index) {
  const lab = labs[index];
  if (!lab) return;
  // An animation that is left behind would keep the kernel busy.
  for (const other of labs) if (other !== lab) other.querySelector(".widget-play .fa-pause")?.parentElement.click();
  current = index;
  for (const part of lesson.querySelectorAll(".fem-current")) part.classList.remove("fem-current");
  for (const part of [stageOf(lab), lab.closest("[cell-index]")]) part.classList.add("fem-current");
  stageOf(lab).scrollIntoView({ block: "center" });
  fit();
}

function switchView() {
  alone = document.body.classList.toggle("fem-alone");
  show(current);
  stageOf(labs[current]).scrollIntoView({ block: "center" }); // again, as the labs above have been fitted anew
}

// Caught on the way down, or the slider that was last touched would take the clicker's keys for its own.
function turnPage(event) {
  const step = { PageUp: -1, PageDown: 1 }[event.key];
  if (!step || !labs.length || event.ctrlKey || event.altKey || event.metaKey) return;
  event.preventDefault();
  event.stopPropagation();
  show(neighbour(step));
}

const sizes = new ResizeObserver(() => requestAnimationFrame(fit));
const watch = () => [...labs].forEach((lab) => stageOf(lab).classList.contains("fem-stage") || sizes.observe(lab));
new MutationObserver(watch).observe(lesson, { childList: true, subtree: true });
sizes.observe(lesson);
watch();
addEventListener("resize", fit);
addEventListener("scroll", describe, { capture: true, passive: true });
addEventListener("keydown", turnPage, { capture: true });

// A server for one notebook cannot follow a link to another.
if (!location.pathname.includes("/voila/render/")) {
  for (const link of lesson.querySelectorAll('a[href*=".ipynb"]:not([href*="://"])')) link.replaceWith(...link.childNodes);
}
