// Finds the counterparts of the selection. Every stage is a list of things with a source span, and
// perhaps an instruction id or a symbol; no stage needs to know about another.
import { data, symbolsById } from "./data.js";
import { button } from "./dom.js";
import { isOn, state, toggle, update } from "./state.js";

/**
 * What a pane holds.
 * @typedef {object} View
 * @property {HTMLElement} element
 * @property {Marks} marks
 * @property {Element[]} [tools]
 * @property {() => void} [reveal] brings the selection into sight
 * @property {() => boolean} [hasCounterpart] of the selection, if `marks` is not all that can be
 * @property {() => void} [refresh] follows any change of state
 * @property {(by: number) => void} [advance] goes to another pass or step
 * @property {() => void} [fold] opens or closes the selected node
 * @property {import("./viewport.js").Viewport} [viewport]
 */

/**
 * @param {import("./data.js").Span} outer
 * @param {import("./data.js").Span} inner
 */
const contains = (outer, inner) => outer[0] <= inner[0] && inner[1] <= outer[1];

/**
 * The smallest of the things that cover a span.
 * @template {import("./data.js").Linked} T
 * @param {T[]} items
 * @param {import("./data.js").Span} span
 */
export function smallestAround(items, span) {
  /** @type {T[]} */
  let found = [];
  let least = Infinity;
  for (const item of items) {
    if (!item.span || !contains(item.span, span)) continue;
    const length = item.span[1] - item.span[0];
    if (length < least) [found, least] = [[], length];
    if (length === least) found.push(item);
  }
  return found;
}

/**
 * The same instruction, if it is here; or else what the span covers; or else what covers it.
 * @param {import("./data.js").Linked[]} wholes
 * @param {import("./data.js").Linked} selection
 */
export function counterparts(wholes, { span, instr, symbol }) {
  const hasParts = wholes.some((whole) => whole.parts);
  const items = hasParts ? wholes.flatMap((whole) => whole.parts ?? whole) : wholes;
  let found = instr ? items.filter((item) => item.instr === instr) : [];
  if (found.length === 0 && span)
    found = items.filter((item) => item.span && contains(span, item.span));
  if (symbol)
    found = [...items.filter((item) => item.isSymbol && item.symbol === symbol), ...found];
  if (found.length === 0 && span) found = smallestAround(items, span);
  // A keyword has no code of its own, so it stands for its construct.
  const construct = found.length === 0 && span && smallestAround(data.ast ?? [], span).at(-1)?.span;
  if (construct) found = items.filter((item) => item.span && contains(construct, item.span));
  if (!hasParts) return found;
  const matched = new Set(found);
  return wholes.filter((whole) => (whole.parts ?? [whole]).some((part) => matched.has(part)));
}

/**
 * Whether some of this code came from a function, perhaps by inlining.
 * @param {import("./data.js").Linked[]} code
 * @param {string} name
 */
export function holdsCodeOf(code, name) {
  const extent = data.functions.find((each) => each.name === name)?.span;
  return code.some(({ span }) => span && extent && contains(extent, span));
}

/** @type {WeakMap<Element, import("./data.js").Linked>} */
const itemOfElement = new WeakMap();

/** @param {EventTarget | null | undefined} target */
export function itemAt(target) {
  const element = target instanceof Element ? target : /** @type {Node} */ (target)?.parentElement;
  const linked = element?.closest(".linked");
  return linked ? itemOfElement.get(linked) : undefined;
}

/** Keeps the elements of one view highlighted to match the selection. */
export class Marks {
  /** @param {import("./data.js").Linked[]} items */
  constructor(items) {
    this.items = items;
    /** @type {Set<import("./data.js").Linked>} */
    this.selected = new Set();
    /** @type {Set<import("./data.js").Linked>} other mentions of the selected symbol */
    this.related = new Set();
    /** @type {Map<import("./data.js").Linked, Element[]>} */
    this.elements = new Map();
    this.follow();
  }

  /**
   * @template {Element} T
   * @param {T} element
   * @param {import("./data.js").Linked} item
   */
  bind(element, item) {
    itemOfElement.set(element, item);
    element.classList.add("linked");
    const elements = this.elements.get(item) ?? [];
    elements.push(element);
    this.elements.set(item, elements);
    this.paint(element, item);
    return element;
  }

  /**
   * @param {Element} element
   * @param {import("./data.js").Linked} item
   */
  paint(element, item) {
    element.classList.toggle("selected", this.selected.has(item));
    element.classList.toggle("related", this.related.has(item) && !this.selected.has(item));
    element.classList.toggle("focused", item === state.selection);
  }

  follow() {
    const { selection } = state;
    const symbol = selection?.symbol;
    const stale = [...this.selected, ...this.related];
    this.selected = new Set(selection ? counterparts(this.items, selection) : []);
    this.related = new Set(
      symbol
        ? this.items.filter((item) => item.symbol === symbol || item.symbols?.includes(symbol))
        : [],
    );
    if (selection && this.items.includes(selection)) this.selected.add(selection);
    for (const item of [...stale, ...this.selected, ...this.related]) {
      for (const element of this.elements.get(item) ?? []) this.paint(element, item);
    }
  }

  /** The counterpart to bring into sight. */
  first() {
    const { selection } = state;
    if (selection && this.selected.has(selection)) return selection;
    const [selected] = this.selected;
    const [related] = this.related;
    return /** @type {import("./data.js").Linked | undefined} */ (selected ?? related);
  }

  firstElement() {
    const item = this.first();
    return item && this.elements.get(item)?.[0];
  }

  /** @param {number} by */
  selectNeighbour(by) {
    const items = this.items.filter(
      (item) => !item.isBlank && (item.span || item.symbol || item.instr),
    );
    const first = this.first();
    const next = items[first ? items.indexOf(first) + by : 0];
    if (next) select(next);
  }
}

/**
 * @param {import("./data.js").Linked | null} selection
 * @param {Element} [origin]
 */
export function select(selection, origin) {
  const owner = selection?.span && smallestAround(data.functions, selection.span)[0];
  update({ selection, function: owner?.name ?? state.function }, origin);
}

/**
 * Something that stands for a source variable or function.
 * @param {number | undefined} symbol
 * @param {string} [meaning]
 * @returns {import("./data.js").Linked}
 */
export const itemOfSymbol = (symbol, meaning) => ({
  symbol,
  meaning,
  isSymbol: true,
  span: symbolsById.get(symbol ?? 0)?.span,
});

/**
 * @param {string} option
 * @param {string} label
 * @param {string} title
 */
export const toggleButton = (option, label, title) =>
  button(label, title, () => toggle(option), isOn(option));
