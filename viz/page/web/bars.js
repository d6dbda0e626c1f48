// Code with live ranges beside it, as bars in lanes. Liveness and register allocation both use it.
import { fill, html, shorten } from "./dom.js";
import { Marks } from "./links.js";
import { Rows } from "./rows.js";

/**
 * `top` and `bottom` are in rows.
 * @typedef {{top: number, bottom: number, label: string, item: import("./data.js").Linked}} Bar
 * @typedef {{title: string, bars: Bar[], isSpill?: boolean}} Lane
 * @typedef {import("./listing.js").Row & {after?: string}} BarRow
 */

const LONGEST_CODE = 40;
const LONGEST_LABEL = 8;

/**
 * @param {string[]} texts
 * @param {number} limit
 */
const widest = (texts, limit) =>
  Math.min(
    limit,
    texts.reduce((most, text) => Math.max(most, text.length), 1),
  );

/**
 * @param {Marks} marks
 * @param {Lane} lane
 * @param {number} index
 */
function laneElements(marks, { title, bars, isSpill }, index) {
  const className = `lane colour-${index % 6} ${isSpill ? "spill" : ""}`;
  const heading = html("span", className, title);
  const column = html("div", className);
  const characters = widest([title, ...bars.map((bar) => bar.label)], LONGEST_LABEL);
  heading.style.width = column.style.width = `${characters * 0.52 + 0.55}rem`;
  for (const { top, bottom, label, item } of bars) {
    const bar = html(
      "div",
      item.symbol ? "bar variable" : "bar",
      html("span", "", shorten(label, LONGEST_LABEL)),
    );
    bar.style.top = `calc(${top} * var(--row) + 1px)`;
    bar.style.height = `calc(${bottom - top} * var(--row) - 2px)`;
    column.append(marks.bind(bar, item));
  }
  return { heading, column };
}

/**
 * @param {BarRow[]} lines
 * @param {Lane[]} lanes
 * @param {string[]} headings over the code on the left, and on the right
 * @returns {import("./links.js").View}
 */
export function barsView(lines, lanes, headings) {
  const code = lines.flatMap((line) => line.item ?? []);
  const marks = new Marks(code);
  const barMarks = new Marks([
    ...new Set(lanes.flatMap((lane) => lane.bars.map((bar) => bar.item))),
  ]);
  const drawn = lanes.map((lane, index) => laneElements(barMarks, lane, index));
  const rows = new Rows(lines.length, (index) => {
    const { text, kind, item, after } = lines[index];
    const row = html(
      "div",
      `row line-${kind}`,
      html("span", "text", shorten(text, LONGEST_CODE)),
      html("span", ""),
      html("span", "text", after),
    );
    return item ? marks.bind(row, item) : row;
  });
  const header = html(
    "div",
    "row header",
    html("span", "", headings[0]),
    fill(
      html("span", "lanes"),
      drawn.map((lane) => lane.heading),
    ),
    html("span", "", headings[1]),
  );
  rows.sheet.prepend(header);
  rows.sheet.append(
    fill(
      html("div", "lanes over"),
      drawn.map((lane) => lane.column),
    ),
  );
  rows.element.classList.add("code", "bars");
  const lanesWidth = drawn.reduce(
    (sum, lane) => sum + parseFloat(lane.column.style.width) + 0.2,
    0.8,
  );
  rows.sheet.style.setProperty(
    "--left",
    `${widest([headings[0], ...lines.map((line) => line.text)], LONGEST_CODE) + 2}ch`,
  );
  rows.sheet.style.setProperty("--lanes", `${lanesWidth}rem`);
  return {
    element: rows.element,
    marks,
    refresh: () => barMarks.follow(),
    hasCounterpart: () => !!(marks.first() ?? barMarks.first()),
    reveal() {
      barMarks.follow();
      const first = marks.first();
      const bar = lanes.flatMap((lane) => lane.bars).find(({ item }) => item === barMarks.first());
      rows.reveal(
        first ? lines.findIndex((line) => line.item === first) : Math.floor(bar?.top ?? -1),
      );
    },
  };
}
