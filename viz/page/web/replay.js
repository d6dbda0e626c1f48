// Works out the state of the recorded run after any step, by replaying what each step changed.
import { loweredFlows } from "./data.js";

/** @typedef {import("./data.js").Variable & {count: number, cells: string[], changed?: number}} Memory */

/**
 * @typedef {object} Frame
 * @property {import("./data.js").Flow} flow
 * @property {number} depth
 * @property {Map<number, string>} values by variable
 * @property {Map<string, Memory>} arrays
 * @property {Map<number, number | undefined>} addresses by variable, of those that are pointers
 * @property {number} [runs] the instruction that it is at
 */

/**
 * @param {import("./data.js").Run} run
 * @param {number} last the step to stop after
 */
export function replay(run, last) {
  /** @type {Frame[]} */
  const frames = [];
  /** @type {Map<string, Memory>} */
  const globals = new Map(
    run.globals.map((global) => [global.name, { ...global, cells: [...global.cells] }]),
  );
  /** @type {Map<number | undefined, Memory>} by address */
  const pointees = new Map();
  let output = "";
  run.steps.slice(0, last + 1).forEach((step, index) => {
    const depth = step.depth ?? Infinity;
    // The last frame stays when the program ends, so that its variables can still be seen.
    if (run.steps[index - 1]?.leaves && !step.ends) frames.pop();
    if (step.enters !== undefined) {
      frames.push({
        flow: loweredFlows[step.enters],
        depth,
        values: new Map(),
        arrays: new Map(),
        addresses: new Map(),
      });
    }
    const frame = frames.at(-1);
    if (frame) frame.runs = step.runs ?? frame.runs;
    for (const [variable, value, address] of step.sets ?? []) {
      frame?.values.set(variable, value);
      frame?.addresses.set(variable, address);
    }
    if (step.sees) {
      const { address, cell, value, isStore } = step.sees;
      const memory = pointees.get(address) ?? {
        name: "",
        count: Infinity,
        cells: /** @type {string[]} */ ([]),
      };
      memory.cells[cell] = value;
      pointees.set(address, { ...memory, changed: isStore && index === last ? cell : undefined });
    }
    for (const store of step.stores ?? []) {
      const owner = store.depth
        ? frames.find((each) => each.depth === store.depth)?.arrays
        : globals;
      /** @type {Memory} */
      const memory = owner?.get(store.name) ?? {
        name: store.name,
        symbol: store.symbol,
        count: store.count,
        cells: [],
      };
      memory.cells[store.cell] = store.value;
      memory.changed = index === last ? store.cell : undefined;
      owner?.set(store.name, memory);
    }
    output += step.prints ?? "";
  });
  return { frames, pointees, globals: [...globals.values()], output };
}
