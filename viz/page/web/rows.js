// A long list whose rows are only made as they come near the screen.
import { fill, html } from "./dom.js";

const ROWS_IN_A_CHUNK = 100;
const CHUNKS_MADE_AT_ONCE = 3;

/**
 * Scrolls the nearest scrolling ancestor, unless the element is well in sight already.
 * @param {Element | undefined} element
 */
export function bringIntoSight(element) {
  const scroller = element?.closest(".scroller");
  if (!element || !scroller) return;
  const box = element.getBoundingClientRect();
  const frame = scroller.getBoundingClientRect();
  if (box.top < frame.top + frame.height / 12 || box.bottom > frame.bottom - frame.height / 12) {
    scroller.scrollTop += box.top - frame.top - frame.height / 3;
  }
}

export class Rows {
  /**
   * @param {number} count
   * @param {(index: number) => Element} makeRow
   */
  constructor(count, makeRow) {
    this.count = count;
    this.makeRow = makeRow;
    this.chunks = Array.from({ length: Math.ceil(count / ROWS_IN_A_CHUNK) }, () => html("div", ""));
    this.sheet = fill(html("div", "sheet"), this.chunks);
    this.element = html("div", "scroller", this.sheet);
    const observer = new IntersectionObserver(
      (entries) => {
        for (const { target, isIntersecting } of entries) {
          if (isIntersecting)
            this.make(this.chunks.indexOf(/** @type {HTMLDivElement} */ (target)));
        }
      },
      { root: this.element, rootMargin: "100%" },
    );
    this.chunks.forEach((chunk, index) => {
      if (index < CHUNKS_MADE_AT_ONCE) return this.make(index);
      chunk.style.height = `calc(${this.rowsIn(index)} * var(--row))`;
      observer.observe(chunk);
    });
  }

  /** @param {number} chunk */
  rowsIn(chunk) {
    return Math.min(ROWS_IN_A_CHUNK, this.count - chunk * ROWS_IN_A_CHUNK);
  }

  /** @param {number} index */
  make(index) {
    const chunk = this.chunks[index];
    if (!chunk || chunk.hasChildNodes()) return;
    for (let row = 0; row < this.rowsIn(index); row++) {
      chunk.append(this.makeRow(index * ROWS_IN_A_CHUNK + row));
    }
    chunk.style.height = "";
  }

  /**
   * Gives the row. A negative index does nothing.
   * @param {number} index
   */
  reveal(index) {
    if (index < 0) return undefined;
    const chunk = Math.floor(index / ROWS_IN_A_CHUNK);
    for (const near of [chunk - 1, chunk, chunk + 1]) this.make(near);
    const row = this.chunks[chunk]?.children[index % ROWS_IN_A_CHUNK];
    bringIntoSight(row);
    return row;
  }
}
