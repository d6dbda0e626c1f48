// Making elements. Strings always become text nodes, so a program's text is never markup.

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {Element} T
 * @param {T} element
 * @param {Child[]} children
 */
export function fill(element, children) {
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {Child[]} children
 */
export function html(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  return fill(element, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  return fill(element, children);
}

/**
 * @param {string} label
 * @param {string} title
 * @param {(event: MouseEvent) => void} action
 * @param {boolean} [isPressed]
 */
export function button(label, title, action, isPressed) {
  const element = html("button", "", label);
  element.title = title;
  element.addEventListener("click", (event) => {
    // After a click with the mouse, Space and Enter go back to meaning what they do on the page.
    if (event.detail > 0) element.blur();
    action(event);
  });
  if (isPressed !== undefined) element.setAttribute("aria-pressed", `${isPressed}`);
  return element;
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} text
 * @param {number} limit
 */
export function shorten(text, limit) {
  const characters = [...text.slice(0, 2 * limit + 2).replaceAll("\n", "↵")];
  return characters.length > limit
    ? `${characters.slice(0, limit - 1).join("")}…`
    : characters.join("");
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) =>
  `${count} ${noun}${count === 1 ? "" : noun.endsWith("s") ? "es" : "s"}`;

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** @param {string} text */
export const message = (text) => html("p", "message", text);

/**
 * A message in which `code` stands between backquotes.
 * @param {string} text
 */
export const withCode = (text) =>
  fill(
    html("span", ""),
    text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? html("code", "", part) : part)),
  );

/** The width of a character of code in a picture, which is drawn with 16-pixel type. */
export const CHARACTER = 9.7;

/** How many pixels on the screen make one in such a picture. */
export const typeScale = () => parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
