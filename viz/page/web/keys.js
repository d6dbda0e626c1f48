// What the keys and the buttons for the room do. One table drives the keyboard and the help.
import { data } from "./data.js";
import { byId, clamp, html } from "./dom.js";
import { select, smallestAround } from "./links.js";
import { saveAddress, state, toggle, update } from "./state.js";

/** @param {string} text */
export function announce(text) {
  byId("status").textContent = text;
}

/**
 * @param {string} name
 * @param {number} [pane]
 */
export function showStage(name, pane = state.active) {
  const stages = [...state.stages];
  stages[pane] = name;
  update({ stages, active: pane });
}

/** @param {number} by */
function neighbouringStage(by) {
  const at = data.stages.findIndex((stage) => stage.name === state.stages[state.active]);
  return data.stages[clamp(at + by, 0, data.stages.length - 1)]?.name;
}

/** @param {number} by */
function changeStage(by) {
  if (data.stages.length > 0) showStage(neighbouringStage(by));
}

export function toggleSplit() {
  if (state.stages.length === 1) showStage(neighbouringStage(1), 1);
  else update({ stages: state.stages.slice(0, 1), active: 0 });
}

export const toggleTheme = () => update({ theme: state.theme === "dark" ? "light" : "dark" });

/** @param {number} by */
export const resizeType = (by) => update({ size: clamp(state.size + by, -3, 8) });

export function copyLink() {
  const link = saveAddress();
  announce("The link to this view is in the address bar.");
  navigator.clipboard?.writeText(link).then(
    () => announce("The link to this view is copied."),
    () => {}, // Without permission, the address bar still has it.
  );
}

export const showHelp = () => /** @type {HTMLDialogElement} */ (byId("help")).showModal();

function widenSelection() {
  const span = state.selection?.span;
  const larger = (data.ast ?? data.parse ?? []).filter((node) => `${node.span}` !== `${span}`);
  const around = span && smallestAround(larger, span).at(-1);
  if (around) select(around);
}

/** @typedef {import("./panes.js").Pane} Pane */

/**
 * @param {Pane} pane
 * @param {number} by
 */
function changeFunction({ functions, function: name }, by) {
  const next = functions.at((functions.indexOf(name) + by) % functions.length);
  if (next) update({ function: next });
}

/**
 * @param {Pane[]} panes
 * @param {number} by
 */
function advance(panes, by) {
  const stepper = panes.find((pane) => pane.view.advance);
  if (stepper) stepper.view.advance?.(by);
  else if (Math.abs(by) === 1) changeStage(by);
}

const PAN = 80;

/**
 * Each row has the keys as the help shows them, what they do, and the keys themselves. Of a pair,
 * the first acts with -1 and the second with 1. The active pane is the first of `panes`.
 * @type {[string, string, string[], (panes: Pane[], by: number) => void][]}
 */
const bindings = [
  ["← →", "Previous or next stage", ["ArrowLeft", "ArrowRight"], (_, by) => changeStage(by)],
  [
    "↑ ↓",
    "Select the previous or next thing",
    ["ArrowUp", "ArrowDown"],
    ([pane], by) => pane.view.marks.selectNeighbour(by),
  ],
  ["U", "Select what encloses the selection", ["u"], widenSelection],
  ["Esc", "Select nothing", ["Escape"], () => select(null)],
  ["Space", "Next pass or step; Shift goes back", ["Shift+ ", " "], advance],
  ["PgUp PgDn", "The same, for a presenter's remote", ["PageUp", "PageDown"], advance],
  [
    "Home End",
    "First or last pass or step",
    ["Home", "End"],
    (panes, by) => advance(panes, by * Infinity),
  ],
  ["[ ]", "Previous or next function", ["[", "]"], ([pane], by) => changeFunction(pane, by)],
  ["G", "A pass as a difference or a graph", ["g"], () => toggle("graph")],
  ["Enter", "Fold or unfold the selected node", ["Enter"], ([pane]) => pane.view.fold?.()],
  ["O I", "Zoom out or in", ["o", "i"], ([pane], by) => pane.view.viewport?.zoom(1.25 ** by)],
  [
    "Shift+← →",
    "Pan sideways",
    ["Shift+ArrowLeft", "Shift+ArrowRight"],
    ([pane], by) => pan(pane, by * PAN, 0),
  ],
  [
    "Shift+↑ ↓",
    "Pan up or down",
    ["Shift+ArrowUp", "Shift+ArrowDown"],
    ([pane], by) => pan(pane, 0, by * PAN),
  ],
  ["F", "Fit the picture", ["f"], ([pane]) => pane.view.viewport?.fit()],
  ["S", "One stage or two", ["s"], toggleSplit],
  [
    "X",
    "Act on the other stage",
    ["x"],
    () => update({ active: (state.active + 1) % Math.max(1, state.stages.length) }),
  ],
  ["− +", "Smaller or larger type", ["-", "+", "="], (_, by) => resizeType(by)],
  ["T", "Light or dark", ["t"], toggleTheme],
  ["L", "Copy a link to this view", ["l"], copyLink],
  ["D", "Save the picture as SVG", ["d"], ([pane]) => pane.save()],
  ["?", "This help", ["?"], showHelp],
];

/**
 * @param {Pane} pane
 * @param {number} dx
 * @param {number} dy
 */
function pan({ view, element }, dx, dy) {
  if (view.viewport) view.viewport.pan(-dx, -dy);
  else element.querySelector(".scroller")?.scrollBy(dx, dy);
}

/** @param {() => Pane[]} currentPanes */
export function listenToKeys(currentPanes) {
  for (const [shown, meaning] of bindings)
    byId("keys").append(html("dt", "", shown), html("dd", "", meaning));
  addEventListener("keydown", (event) => {
    const target = /** @type {Element} */ (event.target);
    const pressesButton = target.closest("button") && [" ", "Enter"].includes(event.key);
    // Many keyboards need AltGr, which reads as Ctrl and Alt, to type a bracket.
    const isShortcut =
      (event.ctrlKey || event.metaKey || event.altKey) && !"[]".includes(event.key);
    if (isShortcut || pressesButton || target.closest("input, select, dialog[open]")) return;
    const isPrintable = event.key.length === 1 && event.key !== " ";
    const key = isPrintable
      ? event.key.toLowerCase()
      : `${event.shiftKey ? "Shift+" : ""}${event.key}`;
    const binding = bindings.find(([, , keys]) => keys.includes(key));
    if (!binding) return;
    event.preventDefault();
    binding[3](currentPanes(), binding[2][0] === key ? -1 : 1);
  });
}
