/** Shows new HTML by changing only what differs. The browser then need not style, lay out and paint the rest again. */

const BOXES = ["DIV", "svg"]; // which are worth looking into

/**
 * @param {Element} box
 * @param {string} html
 */
export function patch(box, html) {
  const parsed = document.createElement("template");
  parsed.innerHTML = html;
  patchChildren(box, parsed.content);
}

/**
 * @param {Element} box
 * @param {ParentNode} wanted gives up the children that the box lacks
 */
function patchChildren(box, wanted) {
  const old = [...box.childNodes];
  const oldTexts = old.map(written);
  let next = 0; // the first old child that is neither kept nor removed yet
  for (const node of [...wanted.childNodes]) {
    const twin = oldTexts.indexOf(written(node), next);
    const other = old[next];
    if (twin >= 0) {
      old.slice(next, twin).forEach((passed) => passed.remove());
      next = twin + 1;
    } else if (other instanceof Element && node instanceof Element && alike(other, node)) {
      copyAttributes(other, node);
      patchChildren(other, node);
      next += 1;
    } else {
      box.insertBefore(node, other ?? null);
    }
  }
  old.slice(next).forEach((left) => left.remove());
}

/** @param {Node} node */
function written(node) {
  return node instanceof Element ? node.outerHTML : `${node.nodeName} ${node.nodeValue}`;
}

/**
 * @param {Element} one
 * @param {Element} other
 */
function alike(one, other) {
  if (one.nodeName !== other.nodeName || !BOXES.includes(one.nodeName)) {
    return false;
  }
  return one.getAttributeNames().join() === other.getAttributeNames().join();
}

/**
 * @param {Element} box
 * @param {Element} wanted
 */
function copyAttributes(box, wanted) {
  for (const { name, value } of wanted.attributes) {
    if (box.getAttribute(name) !== value) {
      box.setAttribute(name, value);
    }
  }
}
