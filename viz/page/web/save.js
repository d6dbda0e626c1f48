// Saves what a pane shows as an SVG file that needs no style sheet.
import { svg } from "./dom.js";

const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray", "opacity"];
const TYPE = ["font-family", "font-size", "font-weight", "font-style"];
const BORDER = 16;

/**
 * @param {CSSStyleDeclaration} style
 * @param {string[]} names
 */
const picked = (style, names) =>
  Object.fromEntries(names.map((name) => [name, style.getPropertyValue(name)]));

/**
 * @param {Element} original
 * @returns {Element}
 */
function copyOfPicture(original) {
  const copy = /** @type {Element} */ (original.cloneNode(original.children.length === 0));
  const names =
    original.tagName === "g"
      ? ["opacity"]
      : original.tagName === "text"
        ? ["fill", "text-anchor", ...TYPE]
        : PAINT;
  for (const [name, value] of Object.entries(picked(getComputedStyle(original), names)))
    copy.setAttribute(name, value);
  copy.removeAttribute("class");
  for (const child of original.children) {
    if (!child.classList.contains("open")) copy.append(copyOfPicture(child));
  }
  return copy;
}

/**
 * Traces HTML as it is laid out: a rectangle for each box, and a text for each piece of text.
 * @param {Node} node
 * @param {DOMRect} origin
 * @param {SVGElement} into
 */
function trace(node, origin, into) {
  if (node instanceof Element) {
    const { x, y, width, height } = node.getBoundingClientRect();
    const style = getComputedStyle(node);
    const stroke = parseFloat(style.borderRightWidth) > 0 ? style.borderRightColor : "none";
    const fill = style.backgroundColor.startsWith("rgba(0, 0, 0, 0")
      ? "none"
      : style.backgroundColor;
    const rx = parseFloat(style.borderRadius) || 0;
    if (fill !== stroke || fill !== "none") {
      into.append(
        svg("rect", { x: x - origin.x, y: y - origin.y, width, height, rx, fill, stroke }),
      );
    }
    for (const child of node.childNodes) trace(child, origin, into);
  } else if (node.parentElement && node.textContent?.trim()) {
    const range = document.createRange();
    range.selectNode(node);
    const box = range.getClientRects()[0] ?? origin;
    const style = getComputedStyle(node.parentElement);
    const place = {
      x: box.x - origin.x,
      y: box.y - origin.y + 0.8 * box.height,
      fill: style.color,
    };
    into.append(
      svg("text", { ...place, ...picked(style, TYPE) }, node.textContent.replaceAll(" ", "\u00a0")),
    );
  }
}

/** @param {import("./links.js").View} view */
function contentOf({ viewport, element }) {
  if (viewport?.picture.firstElementChild) {
    const { x, y, width, height } = viewport.picture.getBBox();
    return { content: copyOfPicture(viewport.picture.firstElementChild), x, y, width, height };
  }
  const sheet =
    (element.querySelector(".machine") ? null : element.querySelector(".sheet")) ?? element;
  const box = sheet.getBoundingClientRect();
  const content = svg("g", {});
  element.classList.add("still");
  trace(sheet, box, content);
  element.classList.remove("still");
  return { content, x: 0, y: 0, width: Math.max(box.width, sheet.scrollWidth), height: box.height };
}

/**
 * @param {import("./links.js").View} view
 * @param {string} name
 */
export function saveAsSvg(view, name) {
  const { content, ...box } = contentOf(view);
  const [x, y] = [box.x - BORDER, box.y - BORDER];
  const [width, height] = [Math.ceil(box.width) + 2 * BORDER, Math.ceil(box.height) + 2 * BORDER];
  const paper = svg("rect", {
    x,
    y,
    width,
    height,
    fill: getComputedStyle(document.body).backgroundColor,
  });
  const picture = svg(
    "svg",
    { width, height, viewBox: `${x} ${y} ${width} ${height}` },
    paper,
    content,
  );
  const file = new Blob([new XMLSerializer().serializeToString(picture)], {
    type: "image/svg+xml",
  });
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: `${name}.svg`,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
