// Steps through the recorded run. Each step selects its instruction, so every other pane follows.
import { data, instrsOfFlow, lineNumberOf, loweredFlows } from "./data.js";
import { button, clamp, counted, fill, html } from "./dom.js";
import { Marks, counterparts } from "./links.js";
import { listingView, rowsOfFlow } from "./listing.js";
import { replay } from "./replay.js";
import { state, update } from "./state.js";

const MOST_FRAMES_SHOWN = 6;
const MOST_TEMPORARIES_SHOWN = 6;
const PLAY_MILLISECONDS = 350;

/** @param {import("./replay.js").Memory} memory */
function memoryRow({ name, count, cells, changed }) {
  const shown = Array.from(cells, (cell, index) =>
    html(
      "span",
      index === changed ? "cell changed" : "cell",
      cell ?? "?",
      count > 1 && html("small", "", `${index}`),
    ),
  );
  const rest =
    count > cells.length && html("span", "aside", count < Infinity ? `… of ${count}` : "…");
  return html(
    "div",
    "memory",
    html("strong", "", name),
    fill(html("span", "cells"), [...shown, rest]),
  );
}

/**
 * @param {import("./replay.js").Frame} frame
 * @param {ReturnType<typeof replay>["pointees"]} pointees
 * @param {import("./data.js").Step} [step] if this is the frame that is running
 */
function frameBox({ flow, values, arrays, addresses, runs = -1 }, pointees, step) {
  const variables = flow.variables ?? [];
  const isNamed = (/** @type {number} */ index) =>
    variables[index].symbol || !/^t\d+$/.test(variables[index].name);
  const changed = step?.sets?.map(([index]) => index) ?? [];
  const known = [...values.keys()];
  const current = new Set(data.instrs[runs]?.text.match(/\bt\d+\b/g));
  const temporaries = known.filter(
    (index) => step && !isNamed(index) && current.has(variables[index].name),
  );
  const chips = [...known.filter(isNamed), ...temporaries.slice(0, MOST_TEMPORARIES_SHOWN)].map(
    (index) =>
      html(
        "span",
        `variable ${changed.includes(index) ? "changed" : ""}`,
        html(isNamed(index) ? "strong" : "span", "", variables[index].name),
        ` = ${values.get(index)}`,
      ),
  );
  const seen = [...addresses].flatMap(([index, address]) => {
    const memory = pointees.get(address);
    return memory && !values.get(index)?.startsWith('"')
      ? [{ ...memory, name: `${variables[index].name} →` }]
      : [];
  });
  const block = flow.blocks.find(({ instrs }) => instrs.includes(runs)) ?? flow.blocks[0];
  const line = lineNumberOf(data.instrs[runs]?.span);
  const place = html("span", "aside", `${line ? `line ${line}, ` : ""}block ${block.name}`);
  return fill(html("div", step ? "frame running" : "frame"), [
    html("div", "heading", html("strong", "", flow.name), place),
    chips.length > 0 && fill(html("div", "variables"), chips),
    ...[...arrays.values(), ...seen].map(memoryRow),
  ]);
}

/**
 * @param {import("./data.js").Run} run
 * @param {ReturnType<typeof replay>} moment
 * @param {import("./data.js").Step} step
 */
function machineParts(run, { frames, pointees, globals, output }, step) {
  const shown = frames.slice(-MOST_FRAMES_SHOWN).reverse();
  const hidden = frames.length - shown.length;
  const stack = fill(html("div", "stack"), [
    step.ends && html("p", run.hasFailed ? "diagnostic error" : "ending", step.ends),
    html("h3", "", "Call stack"),
    ...shown.map((frame, index) => frameBox(frame, pointees, index === 0 ? step : undefined)),
    hidden > 0 && html("p", "aside", `and ${counted(hidden, "older call")}`),
    globals.length > 0 && html("h3", "", "Globals"),
    ...globals.slice(0, 200).map(memoryRow),
  ]);
  return [stack, html("h3", "", "Output"), html("pre", "output", output)];
}

class Player {
  /** @param {import("./data.js").Run} run */
  constructor(run) {
    this.run = run;
    this.last = run.steps.length - 1;
    this.timer = 0;
    this.shownStep = -1;
    /** @type {import("./data.js").Flow | undefined} */
    this.shownFlow = undefined;
    this.listing = listingView([]);
    this.machine = html("div", "machine code");
    this.slider = Object.assign(html("input", ""), {
      type: "range",
      min: "0",
      max: `${this.last}`,
      title: "Step",
    });
    this.slider.addEventListener("input", () => this.goTo(+this.slider.value));
    this.slider.addEventListener("pointerup", () => this.slider.blur());
    this.counter = html("span", "counter aside");
    this.playButton = button("Play", "Run by itself", () => this.play(this.timer === 0), false);
    this.element = html(
      "div",
      "run",
      this.controls(),
      html("div", "beside", this.listing.element, this.machine),
    );
  }

  get at() {
    return clamp(state.step, 0, this.last);
  }

  controls() {
    return html(
      "div",
      "controls",
      button("«", "Back to the start (Home)", () => this.goTo(0)),
      button("‹", "One instruction back (Shift+Space)", () => this.goTo(this.at - 1)),
      button("›", "One instruction on (Space)", () => this.goTo(this.at + 1)),
      button("»", "On to the end (End)", () => this.goTo(this.last)),
      button("Line", "On to the next source line", () => this.goToNextLine()),
      button("To selection", "On until the selected code runs", () => this.goToSelection()),
      this.playButton,
      this.slider,
      this.counter,
    );
  }

  /** @param {number} wanted */
  goTo(wanted) {
    const step = clamp(wanted, 0, this.last);
    const frame = replay(this.run, step).frames.at(-1);
    const selection = data.instrs[this.run.steps[step].runs ?? -1] ?? null;
    update({ step, selection, function: frame?.flow.name ?? state.function });
  }

  /** @param {(instr: import("./data.js").Instr) => boolean} isWanted */
  goToNext(isWanted) {
    const next = this.run.steps.findIndex(
      ({ runs }, index) => index > this.at && runs !== undefined && isWanted(data.instrs[runs]),
    );
    this.goTo(next < 0 ? this.last : next);
  }

  goToNextLine() {
    const line = lineNumberOf(data.instrs[this.run.steps[this.at].runs ?? -1]?.span);
    this.goToNext(({ span }) => span !== undefined && lineNumberOf(span) !== line);
  }

  goToSelection() {
    const wanted = new Set(counterparts(loweredFlows.flatMap(instrsOfFlow), state.selection ?? {}));
    if (wanted.size > 0) this.goToNext((instr) => wanted.has(instr));
  }

  /** @param {boolean} isPlaying */
  play(isPlaying) {
    clearInterval(this.timer);
    const tick = () =>
      this.element.isConnected && this.at < this.last ? this.goTo(this.at + 1) : this.play(false);
    this.timer = isPlaying ? setInterval(tick, PLAY_MILLISECONDS) : 0;
    this.playButton.setAttribute("aria-pressed", `${isPlaying}`);
  }

  /** @param {import("./replay.js").Frame} frame */
  showCode({ flow, runs = -1 }) {
    const rows = [{ text: flow.signature, kind: "heading", item: undefined }, ...rowsOfFlow(flow)];
    if (flow !== this.shownFlow) {
      const old = this.listing.element;
      this.listing = listingView(rows);
      this.shownFlow = flow;
      old.replaceWith(this.listing.element);
    }
    this.listing.element.querySelector(".current")?.classList.remove("current");
    const index = runs < 0 ? 0 : rows.findIndex((row) => row.item === data.instrs[runs]);
    this.listing.rows.reveal(index)?.classList.add("current");
  }

  refresh() {
    this.listing.marks.follow();
    if (this.at === this.shownStep) return;
    this.shownStep = this.at;
    const moment = replay(this.run, this.at);
    const frame = moment.frames.at(-1);
    if (frame) this.showCode(frame);
    this.machine.replaceChildren(...machineParts(this.run, moment, this.run.steps[this.at]));
    this.machine.lastElementChild?.scrollTo(0, 1e9);
    this.slider.value = `${this.at}`;
    this.counter.textContent = `${this.at} of ${this.last}${this.run.isCut ? ", cut short" : ""}`;
  }
}

/**
 * @param {import("./data.js").Run} run
 * @returns {import("./links.js").View}
 */
export function runView(run) {
  const player = new Player(run);
  return {
    element: player.element,
    marks: new Marks([]),
    advance: (by) => player.goTo(player.at + by),
    refresh: () => player.refresh(),
    reveal() {
      // Arriving in mid-run with nothing selected, the source should still show the place.
      if (!state.selection && player.at > 0) queueMicrotask(() => player.goTo(player.at));
    },
  };
}
