/** The box that shows a frame, with a layer above it for handles and readings. */

import { patch } from "./patching.js";

/** @import { Point } from "./types.js" */

export class Stage {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.content = element("div", "fem-content tex2jax_ignore mathjax_ignore");
    this.overlay = element("div", "fem-overlay tex2jax_ignore mathjax_ignore");
    this.html = "";
    root.classList.add("fem-stage");
    root.append(this.content, this.overlay);
  }

  /** @param {string} html written by the kernel, which has escaped all of the learner's text */
  show(html) {
    if (html !== this.html) {
      this.html = html;
      patch(this.content, html);
    }
    this.root.classList.toggle("fem-awake", true); // unlike add, this leaves the attribute alone if it is there
  }

  /** @returns {SVGSVGElement[]} */
  pictures() {
    return [...this.content.querySelectorAll("svg")].filter((svg) => svg.getAttribute("role") === "img");
  }

  /**
   * Returns where a point of a picture lies in the overlay.
   * @param {SVGSVGElement} picture
   * @param {Point} point
   * @returns {Point}
   */
  toOverlay(picture, [x, y]) {
    const box = picture.getBoundingClientRect();
    const origin = this.overlay.getBoundingClientRect();
    const scale = box.width / picture.viewBox.baseVal.width;
    const zoom = this.zoom();
    return [(box.left - origin.left + x * scale) / zoom, (box.top - origin.top + y * scale) / zoom];
  }

  /** Returns the pixels of the screen to one of the overlay. The lecture view scales a whole lab to its window. */
  zoom() {
    return this.overlay.getBoundingClientRect().width / parseFloat(getComputedStyle(this.overlay).width) || 1;
  }

  /**
   * Returns the point of a picture that lies under the pointer.
   * @param {SVGSVGElement} picture
   * @param {MouseEvent} event
   * @returns {Point}
   */
  toPicture(picture, event) {
    const box = picture.getBoundingClientRect();
    const scale = box.width / picture.viewBox.baseVal.width;
    return [(event.clientX - box.left) / scale, (event.clientY - box.top) / scale];
  }
}

/**
 * @param {string} tag
 * @param {string} classes
 * @returns {HTMLElement}
 */
export function element(tag, classes) {
  const made = document.createElement(tag);
  made.className = classes;
  return made;
}

/**
 * @param {HTMLElement} thing
 * @param {Point} point in the overlay
 */
export function put(thing, [x, y]) {
  thing.style.transform = `translate(${x}px, ${y}px)`;
}
