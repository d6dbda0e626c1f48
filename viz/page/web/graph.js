// What the graphs that Graphviz laid out have in common, and the simplest of them: the call graph.
import { data } from "./data.js";
import { html, message, shorten, svg } from "./dom.js";
import { Marks, itemOfSymbol } from "./links.js";
import { pictureView } from "./viewport.js";

/**
 * @param {number[][]} curve the points of a Bézier path, and then the tip
 * @param {string} className
 */
export function arrow(curve, className) {
  const group = svg("g", { class: `arrow ${className}` });
  if (curve.length < 5) return group;
  const [[baseX, baseY], [tipX, tipY]] = curve.slice(-2);
  const angle = (Math.atan2(tipY - baseY, tipX - baseX) * 180) / Math.PI;
  const head = {
    d: "M0 0L-12 -5.5V5.5Z",
    transform: `translate(${tipX} ${tipY}) rotate(${angle})`,
  };
  group.append(
    svg("path", { class: "shaft", d: `M${curve[0]}C${curve.slice(1, -1).join(" ")}` }),
    svg("path", { class: "head", ...head }),
  );
  return group;
}

/**
 * A box with a line or two in its middle.
 * @param {number[]} box
 * @param {string} className
 * @param {string} text
 * @param {string} [smallText]
 */
export function labelledBox([x, y, width, height], className, text, smallText) {
  const middle = height / 2 + (smallText ? -2 : 5);
  return svg(
    "g",
    { class: `node ${className}`, transform: `translate(${x} ${y})` },
    svg("rect", { width, height, rx: 8 }),
    svg(
      "text",
      { class: "main", x: width / 2, y: middle },
      shorten(text, data.metrics.mostCharacters),
    ),
    smallText && svg("text", { class: "kind", x: width / 2, y: middle + 16 }, smallText),
  );
}

/**
 * @param {string} text
 * @returns {import("./links.js").View}
 */
export const messageView = (text) => ({ element: message(text), marks: new Marks([]) });

/** @returns {import("./links.js").View} */
export function callsView() {
  const { calls } = data;
  const layout = data.layouts[calls?.layout ?? -1];
  if (!calls || !layout) return messageView("There is no call graph to draw.");
  const callers = calls.callers.map(({ name, symbol }) => ({
    ...itemOfSymbol(symbol),
    span: data.functions.find((each) => each.name === name)?.span,
  }));
  const arrows = calls.arrows.map((parts) => ({ ...parts[0], parts }));
  const marks = new Marks([...callers, ...arrows]);
  const content = svg("g", {});
  arrows.forEach((item, index) => {
    const curve = layout.curves[index];
    const drawn = arrow(curve, "call");
    const [x, y] = curve[(curve.length - 1) >> 1] ?? [0, 0];
    if (item.parts.length > 1) drawn.append(svg("text", { x, y: y - 6 }, `×${item.parts.length}`));
    content.append(marks.bind(drawn, item));
  });
  calls.callers.forEach(({ name, badge }, index) => {
    content.append(
      marks.bind(labelledBox(layout.boxes[index], badge ?? "inner", name, badge), callers[index]),
    );
  });
  const view = pictureView(marks, content, layout);
  if (calls.note) view.element.append(html("p", "caption", calls.note));
  return view;
}
