// Register allocation: where each variable ended up, with its live ranges or its interference.
import { barsView } from "./bars.js";
import { loweredFlows } from "./data.js";
import { CHARACTER, fill, html, shorten, svg } from "./dom.js";
import { labelledBox, messageView } from "./graph.js";
import { Marks, holdsCodeOf, itemOfSymbol, toggleButton } from "./links.js";
import { isOn } from "./state.js";
import { pictureView } from "./viewport.js";

/**
 * Values that coalescing merged have one register, so they are shown as one.
 * @typedef {import("./data.js").Value & {item: import("./data.js").Linked, lane: number}} Group
 */

const MOST_ON_THE_CIRCLE = 60;

/**
 * A variable's own name, without the number of its SSA version.
 * @param {import("./data.js").Variable} variable
 */
const plainName = ({ name, symbol }) => (symbol ? name.replace(/(\.\d+)+$/, "") : name);

/** @param {import("./data.js").Value} value */
function whereItLives(value) {
  const name = plainName(value);
  if (!value.isSpilled) return `${name} lives in the register ${value.location}.`;
  return /\(/.test(value.location)
    ? `${name} got no register: it is spilled to the stack, at ${value.location}.`
    : `${name} got no register: it is a constant, made again wherever it is used.`;
}

/** @param {import("./data.js").Allocation} allocation */
function groupsOf({ values, code }) {
  const locations = [
    ...new Set(values.filter((value) => value.ranges.length > 0).map((value) => value.location)),
  ];
  const spills = new Set(values.filter((value) => value.isSpilled).map((value) => value.location));
  locations.sort(
    (a, b) => +spills.has(a) - +spills.has(b) || a.localeCompare(b, "en", { numeric: true }),
  );
  /** @type {Map<number, Group>} */
  const groups = new Map();
  // Source variables first, so that they name their groups.
  for (const value of [...values].sort((a, b) => +!a.symbol - +!b.symbol)) {
    if (value.ranges.length === 0) continue;
    const { span, instr } = code[value.ranges[0][0]] ?? {};
    const meaning = whereItLives(value);
    const item = value.symbol
      ? { ...itemOfSymbol(value.symbol, meaning), symbols: [] }
      : { span, instr, meaning };
    /** @type {Group} */
    const group = groups.get(value.group) ?? {
      ...value,
      item,
      ranges: [],
      lane: locations.indexOf(value.location),
    };
    group.ranges.push(...value.ranges);
    if (value.symbol) group.item.symbols?.push(value.symbol);
    groups.set(value.group, group);
  }
  return { groups, locations, spills };
}

/** @param {import("./data.js").Span[]} ranges */
function joined(ranges) {
  /** @type {number[][]} */
  const result = [];
  for (const [from, to] of [...ranges].sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else if (from < to) result.push([from, to]);
  }
  return result;
}

/**
 * @param {import("./data.js").Allocation} allocation
 * @param {ReturnType<typeof groupsOf>} grouping
 */
function rangesView({ code }, { groups, locations, spills }) {
  const tidy = (/** @type {string} */ text) => text.trim().replace(/\s+/g, " ");
  /** @type {import("./bars.js").BarRow[]} */
  const rows = [];
  const middles = code.map((item) => {
    if (item.block) rows.push({ text: `${item.block}:`, kind: "label" });
    const after = tidy(item.after ?? "(not needed)");
    return (
      rows.push({
        text: `  ${tidy(item.before)}`,
        kind: item.after ? "" : "directive",
        item,
        after,
      }) - 0.5
    );
  });
  /** @type {import("./bars.js").Lane[]} */
  const lanes = locations.map((title) => ({ title, bars: [], isSpill: spills.has(title) }));
  for (const group of groups.values()) {
    for (const [from, to] of joined(group.ranges)) {
      lanes[group.lane].bars.push({
        top: middles[from],
        bottom: middles[to] ?? rows.length,
        label: plainName(group),
        item: group.item,
      });
    }
  }
  return barsView(rows, lanes, ["with names", "with registers"]);
}

/**
 * @param {import("./data.js").Allocation} allocation
 * @param {Map<number, Group>} groups
 * @returns {import("./links.js").View}
 */
function interferenceView({ values, interference }, groups) {
  const all = [...groups.values()].sort((a, b) => a.lane - b.lane);
  const shown = all.length > MOST_ON_THE_CIRCLE ? all.filter((group) => group.symbol) : all;
  if (!interference || shown.length > MOST_ON_THE_CIRCLE)
    return messageView("This interference graph is too dense to draw.");
  const radius = Math.max(90, 12 * shown.length);
  const centres = new Map(
    shown.map(({ group }, index) => {
      const angle = (2 * Math.PI * index) / shown.length;
      return [
        group,
        [70 + 1.3 * radius * (1 + Math.sin(angle)), 24 + radius * (1 - Math.cos(angle))],
      ];
    }),
  );
  const marks = new Marks(shown.map((group) => group.item));
  const pairs = new Map(
    interference
      .map((pair) => pair.map((index) => values[index].group).sort())
      .map((ends) => [`${ends}`, ends]),
  );
  const lines = [...pairs.values()]
    .filter((ends) => ends.every((end) => centres.has(end)))
    .map((ends) => ({
      ends,
      element: svg("polyline", { points: ends.map((end) => centres.get(end)).join(" ") }),
    }));
  const content = svg(
    "g",
    {},
    fill(
      svg("g", { class: "branches" }),
      lines.map((line) => line.element),
    ),
  );
  for (const group of shown) {
    const [x, y] = centres.get(group.group) ?? [0, 0];
    const name = shorten(plainName(group), 12);
    const width = Math.max(name.length, group.location.length) * CHARACTER + 18;
    content.append(
      marks.bind(
        labelledBox(
          [x - width / 2, y - 22, width, 44],
          `colour-${group.lane % 6}`,
          name,
          group.location,
        ),
        group.item,
      ),
    );
  }
  const view = pictureView(marks, content, { width: 140 + 2.6 * radius, height: 48 + 2 * radius });
  if (shown !== all)
    view.element.append(
      html("p", "caption", "There are many values, so the temporaries are left out."),
    );
  const isSelected = (/** @type {number} */ end) => marks.selected.has(groups.get(end)?.item ?? {});
  view.refresh = () =>
    lines.forEach(({ ends, element }) =>
      element.classList.toggle("current", ends.some(isSelected)),
    );
  return view;
}

/**
 * Each source variable's places. One that has none was folded into constants or other values.
 * @param {import("./data.js").Allocation} allocation
 * @param {string[]} locations
 */
function homesOf({ name, values, code }, locations) {
  const variables = values.filter((value) => value.symbol && value.ranges.length > 0);
  const distinct = new Map(variables.map((value) => [`${value.symbol} ${value.location}`, value]));
  const homes = [...distinct.values()].map((value) => ({
    name: plainName(value),
    place: value.location,
    className: `colour-${locations.indexOf(value.location) % 6} ${value.isSpilled ? "spill" : ""}`,
    item: itemOfSymbol(value.symbol, whereItLives(value)),
  }));
  const seen = new Set(variables.map((value) => value.symbol));
  for (const flow of loweredFlows.filter(
    (each) => each.name === name || holdsCodeOf(code, each.name),
  )) {
    for (const variable of flow.variables ?? []) {
      if (!variable.symbol || seen.has(variable.symbol)) continue;
      seen.add(variable.symbol);
      const name = plainName(variable);
      const item = itemOfSymbol(
        variable.symbol,
        `${name} was optimised away, so it needs no place of its own.`,
      );
      homes.push({ name, place: "gone", className: "stub spill", item });
    }
  }
  return homes;
}

/**
 * @param {import("./data.js").Allocation} allocation
 * @returns {import("./links.js").View}
 */
export function registersView(allocation) {
  const grouping = groupsOf(allocation);
  const inner = isOn("interference")
    ? interferenceView(allocation, grouping.groups)
    : rangesView(allocation, grouping);
  const homes = homesOf(allocation, grouping.locations);
  const homeMarks = new Marks(homes.map((home) => home.item));
  const chips = homes.map(({ name, place, className, item }) =>
    homeMarks.bind(
      html("span", `home ${className}`, html("strong", "", name), ` → ${place}`),
      item,
    ),
  );
  const frame = html(
    "span",
    "aside",
    allocation.frameSize ? `frame: ${allocation.frameSize} bytes` : "no stack frame",
  );
  return {
    ...inner,
    element: html(
      "div",
      "registers",
      fill(html("div", "homes code"), [...chips, frame]),
      inner.element,
    ),
    tools: [toggleButton("interference", "Interference", "Join the values that are live at once")],
    refresh() {
      homeMarks.follow();
      inner.refresh?.();
    },
  };
}
