// The timeline of the passes that changed one function, with what each said and did.
import { data, instrsOfFlow, lineNumberOf } from "./data.js";
import { diffRows } from "./diff.js";
import { button, clamp, counted, fill, html, withCode } from "./dom.js";
import { flowView } from "./flow.js";
import { messageView } from "./graph.js";
import { Marks, holdsCodeOf, toggleButton } from "./links.js";
import { listingView, rowsOfFlow } from "./listing.js";
import { isOn, state, update } from "./state.js";

const MOST_REMARKS_SHOWN = 300;

/** @param {import("./data.js").Change} change */
const nameOfChange = ({ before, after }) => data.flows[after ?? before ?? 0].name;

export const optimisedFunctions = () => [
  ...new Set((data.passes ?? []).flatMap((pass) => pass.changes.map(nameOfChange))),
];

/** @param {string} name */
function timelineOf(name) {
  return (data.passes ?? []).flatMap((pass, number) => {
    const change = pass.changes.find((each) => nameOfChange(each) === name);
    /** @type {(import("./data.js").Flow | undefined)[]} */
    const [before, after] = [data.flows[change?.before ?? -1], data.flows[change?.after ?? -1]];
    return change ? [{ pass, number, before, after }] : [];
  });
}

/**
 * Of a function that a pass removed, the one that its code was inlined into.
 * @param {ReturnType<typeof timelineOf>[number]} moment
 */
function heirOf({ pass, before, after }) {
  const changed = pass.changes.flatMap((change) => data.flows[change.after ?? -1] ?? []);
  return before && !after
    ? changed.find((flow) => holdsCodeOf(instrsOfFlow(flow), before.name))?.name
    : undefined;
}

/** @param {ReturnType<typeof timelineOf>[number]} moment */
function changeView(moment) {
  const { before, after } = moment;
  if (!after) {
    const heir = heirOf(moment);
    const view = messageView("Nothing calls this function any more, so it is removed. ");
    const follow = () => update({ function: heir, pass: moment.number });
    if (heir)
      view.element.append(button(`Follow its code into ${heir}`, "Space does this too", follow));
    return view;
  }
  if (isOn("graph")) {
    const old = new Set(instrsOfFlow(before ?? after));
    return flowView(after, new Set(instrsOfFlow(after).filter((instr) => !old.has(instr))));
  }
  const rows = diffRows(rowsOfFlow(before ?? after), rowsOfFlow(after));
  const view = listingView(rows);
  const firstChange = rows.findIndex((row) => /added|removed/.test(row.kind));
  return {
    ...view,
    reveal: () => (view.marks.first() ? view.reveal?.() : view.rows.reveal(firstChange)),
  };
}

/**
 * @param {ReturnType<typeof timelineOf>[number]} moment
 * @param {Marks} marks
 * @param {import("./data.js").Remark[]} remarks
 */
function account({ pass, before, after }, marks, remarks) {
  const [from, to] = [before, after].map((flow) => (flow ? instrsOfFlow(flow).length : 0));
  const size = `${before && from !== to ? `${from} → ` : ""}${counted(to, "instruction")}`;
  const list = remarks.slice(0, MOST_REMARKS_SHOWN).map((remark) => {
    const line = html("span", "aside", remark.span ? `line ${lineNumberOf(remark.span)}` : "");
    return marks.bind(html("li", "", line, withCode(remark.text)), remark);
  });
  return html(
    "div",
    "account",
    html("h3", "", pass.title, html("span", "aside", size)),
    html("p", "aside", pass.summary),
    fill(html("ul", "remarks"), [
      ...list,
      remarks.length > list.length &&
        html("li", "aside", `and ${remarks.length - list.length} more`),
    ]),
  );
}

/**
 * @param {string} name
 * @returns {import("./links.js").View}
 */
export function passesView(name) {
  const timeline = timelineOf(name);
  const at = Math.max(0, timeline.filter((moment) => moment.number <= state.pass).length - 1);
  const moment = timeline[at];
  const remarks = moment.pass.remarks.filter((remark) => (remark.function ?? name) === name);
  const remarkMarks = new Marks(remarks);
  const inner = changeView(moment);
  const chips = timeline.map(({ pass, number }, index) =>
    button(
      pass.name,
      `Pass ${number}: ${pass.title}`,
      () => update({ pass: number }),
      index === at,
    ),
  );
  const skipped = (data.passes?.length ?? 0) - timeline.length;
  const strip = fill(html("div", "timeline"), [
    ...chips,
    skipped > 0 && html("span", "aside", `${counted(skipped, "other pass")} changed nothing`),
  ]);
  const advance = (/** @type {number} */ by) =>
    update({
      pass: timeline[clamp(at + by, 0, timeline.length - 1)].number,
      function: (by > 0 && heirOf(moment)) || name,
    });
  return {
    ...inner,
    element: html(
      "div",
      "passes",
      strip,
      html("div", "beside", inner.element, account(moment, remarkMarks, remarks)),
    ),
    tools: [
      button("‹", "The pass before (Shift+Space)", () => advance(-1)),
      button("›", "The next pass (Space)", () => advance(1)),
      toggleButton("graph", "Graph", "Show the control-flow graph in place of the difference (G)"),
      ...(inner.tools ?? []),
    ],
    advance,
    refresh() {
      remarkMarks.follow();
      inner.refresh?.();
    },
  };
}
