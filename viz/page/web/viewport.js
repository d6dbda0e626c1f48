// A window on an SVG picture, which the mouse and the keys pan and zoom.
import { button, clamp, html, svg, typeScale } from "./dom.js";

const MARGIN = 14;

/** A picture starts no smaller than this, even if it then does not all fit. */
export const READABLE_SCALE = 0.85;

export class Viewport {
  constructor() {
    this.picture = svg("g", {});
    this.element = html("div", "viewport", svg("svg", {}, this.picture));
    this.width = 1;
    this.height = 1;
    this.anchor = { x: 0, y: 0 }; // what to keep in sight at first
    this.x = 0;
    this.y = 0;
    this.scale = 1;
    this.element.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    this.element.addEventListener("pointerdown", (event) => this.onPress(event));
  }

  /**
   * @param {SVGElement} content
   * @param {number} width
   * @param {number} height
   */
  show(content, width, height) {
    this.picture.replaceChildren(content);
    this.width = width;
    this.height = height;
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.x += dx;
    this.y += dy;
    this.picture.setAttribute("transform", `translate(${this.x} ${this.y}) scale(${this.scale})`);
  }

  /** @param {number} [least] the smallest scale to accept */
  fit(least = 0.02) {
    const width = this.element.clientWidth - 2 * MARGIN;
    const height = this.element.clientHeight - 2 * MARGIN;
    const whole = Math.min(width / this.width, height / this.height);
    // A picture that nearly fits is better seen whole.
    const smallest = least * typeScale() * (whole > 0.85 * least * typeScale() ? 0 : 1);
    this.scale = clamp(whole, smallest, 1.3 * typeScale());
    const offset = (
      /** @type {number} */ room,
      /** @type {number} */ size,
      /** @type {number} */ anchor,
    ) => (size <= room ? (room - size) / 2 : clamp(room / 2 - anchor * this.scale, room - size, 0));
    this.x = offset(width, this.width * this.scale, this.anchor.x);
    this.y = offset(height, this.height * this.scale, this.anchor.y);
    this.pan(MARGIN, MARGIN);
  }

  /**
   * Zooms about a point of the window, which by default is its centre.
   * @param {number} factor
   */
  zoom(factor, x = this.element.clientWidth / 2, y = this.element.clientHeight / 2) {
    const change = clamp(this.scale * factor, 0.02, 8) / this.scale;
    this.scale *= change;
    this.pan((this.x - x) * (change - 1), (this.y - y) * (change - 1));
  }

  /**
   * If any is out of sight, centres them all, or as nearly as keeps the first in sight.
   * @param {Element[]} elements
   */
  reveal(elements) {
    const frame = this.element.getBoundingClientRect();
    const whole = this.picture.getBoundingClientRect();
    const boxes = elements.slice(0, 200).map((element) => element.getBoundingClientRect());
    const shift = (/** @type {"left" | "top"} */ low, /** @type {"right" | "bottom"} */ high) => {
      // How far some boxes must move to touch the window's near edge, and its far one.
      const reach = (/** @type {DOMRect[]} */ some) => [
        frame[low] + MARGIN - Math.min(...some.map((box) => box[low])),
        frame[high] - MARGIN - Math.max(...some.map((box) => box[high])),
      ];
      const [near, far] = reach(boxes);
      if (near <= 1 && far >= -1) return 0;
      const [least, most] = reach([whole]).sort((a, b) => a - b);
      const [firstNear, firstFar] = reach([boxes[0]]);
      return clamp(clamp((near + far) / 2, least, most), firstNear, firstFar);
    };
    if (boxes.length > 0) this.pan(shift("left", "right"), shift("top", "bottom"));
  }

  /** @param {WheelEvent} event */
  onWheel(event) {
    event.preventDefault();
    const frame = this.element.getBoundingClientRect();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    this.zoom(Math.exp(-pixels / 500), event.clientX - frame.left, event.clientY - frame.top);
  }

  /** @param {PointerEvent} press */
  onPress(press) {
    const stop = new AbortController();
    let last = press;
    const onMove = (/** @type {PointerEvent} */ move) => {
      if (last === press && Math.hypot(move.x - press.x, move.y - press.y) < 4) return;
      // With the pointer captured, the click that ends a drag selects nothing.
      this.element.setPointerCapture(press.pointerId);
      this.pan(move.x - last.x, move.y - last.y);
      last = move;
    };
    addEventListener("pointermove", onMove, { signal: stop.signal });
    for (const end of ["pointerup", "pointercancel"]) {
      addEventListener(end, () => stop.abort(), { signal: stop.signal });
    }
  }

  tools() {
    return [button("Fit", "Show the whole picture (F)", () => this.fit())];
  }
}

/**
 * A view of a picture that does not change.
 * @param {import("./links.js").Marks} marks
 * @param {SVGElement} content
 * @param {{width: number, height: number}} size
 * @returns {import("./links.js").View & {viewport: Viewport}}
 */
export function pictureView(marks, content, { width, height }) {
  const viewport = new Viewport();
  viewport.show(content, width, height);
  return { element: viewport.element, marks, viewport, reveal: () => revealMarks(viewport, marks) };
}

/**
 * @param {Viewport} viewport
 * @param {import("./links.js").Marks} marks
 */
export function revealMarks(viewport, marks) {
  const first = marks.first();
  const items = first ? [first, ...marks.selected] : [];
  viewport.reveal(items.flatMap((item) => marks.elements.get(item) ?? []));
}
