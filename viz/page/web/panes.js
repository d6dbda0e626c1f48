// A pane shows one stage. It makes its view afresh only when something that shapes the view changes.
import { data, instrsOfFlow, loweredFlows, named } from "./data.js";
import { button, fill, html } from "./dom.js";
import { flowView } from "./flow.js";
import { callsView, messageView } from "./graph.js";
import { counterparts } from "./links.js";
import { irView, linesView } from "./listing.js";
import { livenessView } from "./liveness.js";
import { optimisedFunctions, passesView } from "./passes.js";
import { registersView } from "./registers.js";
import { runView } from "./run.js";
import { saveAsSvg } from "./save.js";
import { scopesView } from "./scopes.js";
import { isOn, state, update } from "./state.js";
import { tokensView } from "./tokens.js";
import { dominatorsView, treeView } from "./tree.js";
import { READABLE_SCALE } from "./viewport.js";

/**
 * @typedef {object} ViewKind
 * @property {(name: string, stage: import("./data.js").Stage) => import("./links.js").View} make
 * @property {string[]} [functions] if it shows one at a time
 * @property {(name: string) => import("./data.js").Linked[]} [codeOf]
 * @property {string[]} [options] the toggles that it heeds
 */

const FLOW_OPTIONS = ["loops", "dominators", "live"];
const allocations = data.allocations ?? [];

/**
 * @param {import("./data.js").Flow[]} flows
 * @param {(flow: import("./data.js").Flow) => import("./links.js").View} make
 * @param {string[]} [options]
 * @returns {ViewKind}
 */
const flowKind = (flows, make, options) => ({
  make: (name) => make(named(flows, name)),
  functions: flows.map((flow) => flow.name),
  codeOf: (name) => instrsOfFlow(named(flows, name)),
  options,
});

/** @type {Record<string, ViewKind>} */
const viewKinds = {
  tokens: { make: tokensView },
  parse: { make: () => treeView(data.parse ?? []), options: ["sideways"] },
  ast: { make: () => treeView(data.ast ?? []), options: ["sideways"] },
  symbols: { make: scopesView },
  callgraph: { make: callsView },
  ir: { make: irView },
  cfg: flowKind(loweredFlows, flowView, FLOW_OPTIONS),
  dom: flowKind(loweredFlows, dominatorsView, ["sideways"]),
  ssa: flowKind(
    (data.ssa ?? []).map((number) => data.flows[number]),
    flowView,
    FLOW_OPTIONS,
  ),
  opt: { make: passesView, functions: optimisedFunctions(), options: ["graph", ...FLOW_OPTIONS] },
  liveness: flowKind(loweredFlows, livenessView),
  regalloc: {
    make: (name) => registersView(named(allocations, name)),
    functions: allocations.map((allocation) => allocation.name),
    codeOf: (name) => named(allocations, name).code,
    options: ["interference"],
  },
  run: { make: () => (data.run ? runView(data.run) : messageView("There is no recorded run.")) },
};

/** @type {ViewKind} */
const listingKind = { make: (_, stage) => linesView(stage.lines ?? []) };

/**
 * A function that was inlined everywhere is gone, so then its code is looked for in the others.
 * @param {ViewKind} kind
 */
function functionToShow({ functions = [], codeOf }) {
  const { selection } = state;
  if (functions.includes(state.function)) return state.function;
  const host =
    selection &&
    codeOf &&
    functions.find((name) => counterparts(codeOf(name), selection).length > 0);
  return host ?? functions[0] ?? "";
}

export class Pane {
  /** @param {import("./links.js").View} [view] for a pane that never changes it */
  constructor(view = messageView("")) {
    this.view = view;
    this.header = html("header", "");
    this.element = html("section", "pane", this.header, view.element);
    /** @type {string[]} */
    this.functions = [];
    this.function = "";
    this.name = "source";
    this.shape = "";
    this.size = state.size;
    /** @type {import("./data.js").Linked | null | undefined} */
    this.selection = undefined;
  }

  functionChooser() {
    const options = this.functions.map(
      (name) => new Option(name, name, false, name === this.function),
    );
    const chooser = fill(html("select", "code"), options);
    chooser.title = "Function ([ and ])";
    chooser.addEventListener("change", () => update({ function: chooser.value }));
    return chooser;
  }

  save() {
    saveAsSvg(
      this.view,
      [data.title.replace(/\.[^.]*$/, ""), this.name, this.function].filter(Boolean).join("-"),
    );
  }

  /**
   * @param {import("./data.js").Stage} stage
   * @param {ViewKind} kind
   */
  rebuild(stage, kind) {
    const isEmpty = kind.functions?.length === 0;
    const view = isEmpty
      ? messageView("No function has any code at this stage.")
      : kind.make(this.function, stage);
    this.view.element.replaceWith(view.element);
    this.view = view;
    this.name = this.element.dataset.stage = stage.name;
    this.functions = kind.functions ?? [];
    this.selection = undefined;
    const tools = [
      ...(view.tools ?? []),
      ...(view.viewport?.tools() ?? []),
      button("SVG", "Save this picture (D)", () => this.save()),
    ];
    this.header.replaceChildren();
    fill(this.header, [
      html("h2", "", html("span", "long", stage.title), html("span", "short", stage.tab)),
      this.functions.length > 0 && this.functionChooser(),
      fill(html("span", "tools"), tools),
    ]);
    view.viewport?.fit(READABLE_SCALE);
  }

  /** @param {import("./data.js").Stage} stage */
  show(stage) {
    const kind = stage.lines ? listingKind : viewKinds[stage.name];
    this.function = functionToShow(kind);
    const size = kind.options
      ? [this.element.clientWidth, this.element.clientHeight, state.size]
      : [];
    const shape = JSON.stringify([
      stage.name,
      this.function,
      kind.options?.map(isOn),
      stage.name === "opt" && state.pass,
      size,
    ]);
    if (shape !== this.shape) this.rebuild(stage, kind);
    this.shape = shape;
  }

  /** @param {Element} [origin] */
  follow(origin) {
    // Larger type moves everything, so the selection must be brought into sight again.
    const isNew = this.selection === undefined || this.size !== state.size;
    this.size = state.size;
    if (isNew || this.selection !== state.selection) {
      this.selection = state.selection;
      this.view.marks.follow();
      if (isNew || (state.selection && !(origin && this.view.element.contains(origin))))
        this.view.reveal?.();
    }
    this.view.refresh?.();
    const { marks, hasCounterpart } = this.view;
    this.element.classList.toggle(
      "unmatched",
      !!state.selection && marks.items.length > 0 && !(hasCounterpart?.() ?? marks.first()),
    );
  }
}
