// What the page is showing. All of it is kept in the address, so a link or a reload restores it.
import { data } from "./data.js";
import { clamp } from "./dom.js";

/** @typedef {import("./data.js").Linked} Linked */

/**
 * @typedef {object} State
 * @property {string[]} stages one for each pane beside the source
 * @property {number} active the pane that the keys and the pipeline act on
 * @property {string} function
 * @property {Linked | null} selection
 * @property {string[]} options the toggles that are on
 * @property {number} pass
 * @property {number} step
 * @property {string} theme
 * @property {number} size of the type, in steps from the usual
 */

/** @returns {State} */
function stateOfAddress() {
  const query = new URLSearchParams(location.hash.slice(1));
  const list = (/** @type {string} */ key) => query.get(key)?.split(",").filter(Boolean) ?? [];
  const number = (/** @type {string} */ key) => parseInt(query.get(key) ?? "") || 0;
  const names = data.stages.map((stage) => stage.name);
  const stages = list("show").filter((name) => names.includes(name));
  const span = list("span").map(Number);
  /** @type {Linked} */
  const selection = {
    span: span.length === 2 && span[0] <= span[1] ? [span[0], span[1]] : undefined,
    symbol: number("symbol"),
    instr: number("instr"),
  };
  const theme =
    query.get("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches && "dark");
  return {
    stages: stages.length > 0 ? stages.slice(0, 2) : names.slice(0, 1),
    active: 0,
    function: query.get("function") ?? "",
    selection: selection.span || selection.symbol || selection.instr ? selection : null,
    options: query.has("show") ? list("with") : ["loops"],
    pass: number("pass"),
    step: number("step"),
    theme: theme === "dark" ? "dark" : "light",
    size: clamp(number("size"), -3, 8),
  };
}

export const state = stateOfAddress();

/** Puts the state in the address bar, and gives the link. */
export function saveAddress() {
  const fields = {
    show: state.stages.join(),
    function: encodeURIComponent(state.function),
    span: state.selection?.span?.join(),
    symbol: state.selection?.symbol,
    instr: state.selection?.instr,
    with: state.options.map(encodeURIComponent).join(),
    pass: state.pass,
    step: state.step,
    theme: state.theme,
    size: state.size,
  };
  const given = Object.entries(fields).filter(([, value]) => value);
  history.replaceState(null, "", `#${given.map((field) => field.join("=")).join("&")}`);
  return location.href;
}

/** @type {((origin?: Element) => void)[]} */
export const listeners = [];

let saving = 0;

/**
 * @param {Partial<State>} changes
 * @param {Element} [origin] what was clicked; its own pane then stays where it is
 */
export function update(changes, origin) {
  Object.assign(state, changes);
  for (const listener of listeners) listener(origin);
  // Browsers limit how often the address may change.
  clearTimeout(saving);
  saving = setTimeout(saveAddress, 100);
}

/** @param {string} option */
export const isOn = (option) => state.options.includes(option);

/** @param {string} option */
export function toggle(option) {
  const others = state.options.filter((each) => each !== option);
  update({ options: isOn(option) ? others : [...others, option] });
}

addEventListener("hashchange", () => update(stateOfAddress()));
