// Where each variable of the IR is live. A source variable has a lane; temporaries share some.
import { barsView } from "./bars.js";
import { message } from "./dom.js";
import { itemOfSymbol } from "./links.js";
import { rowsOfFlow } from "./listing.js";

const MOST_OWN_LANES = 16;

/**
 * By variable, the stretches of rows over which it is live.
 * @param {import("./data.js").Flow} flow
 */
function liveStretches(flow) {
  /** @type {Map<number, number[][]>} */
  const stretches = new Map();
  const extend = (
    /** @type {number[]} */ live,
    /** @type {number} */ top,
    /** @type {number} */ bottom,
  ) => {
    for (const variable of live) {
      const own = stretches.get(variable) ?? [];
      const last = own.at(-1);
      if (last?.[1] === top) last[1] = bottom;
      else own.push([top, bottom]);
      stretches.set(variable, own);
    }
  };
  let row = 0;
  for (const { liveIn = [], liveAfter = [] } of flow.blocks) {
    extend(liveIn, row, ++row + 0.5);
    for (const [index, live] of liveAfter.entries()) {
      extend(live ?? [], row + 0.5, ++row + (index + 1 < liveAfter.length ? 0.5 : 0));
    }
  }
  return stretches;
}

/** @param {import("./data.js").Flow} flow */
export function livenessView(flow) {
  const rows = rowsOfFlow(flow);
  /** @type {import("./bars.js").Lane[]} */
  const own = [];
  /** @type {import("./bars.js").Lane[]} */
  const shared = [];
  for (const [variable, stretches] of liveStretches(flow)) {
    const { name = "", symbol } = flow.variables?.[variable] ?? {};
    const { span, instr } = rows[Math.floor(stretches[0][0])].item ?? {};
    const meaning = `Along this bar, the value of ${name} may still be read.`;
    const item = symbol ? itemOfSymbol(symbol, meaning) : { span, instr, meaning };
    const bars = stretches.map(([top, bottom]) => ({ top, bottom, label: name, item }));
    const free = shared.find((lane) => (lane.bars.at(-1)?.bottom ?? 0) <= bars[0].top);
    if (symbol && own.length < MOST_OWN_LANES) own.push({ title: name, bars });
    else if (free) free.bars.push(...bars);
    else shared.push({ title: "", bars });
  }
  const view = barsView(rows, [...own, ...shared], ["IR", ""]);
  if (flow.blocks.some((block) => block.liveAfter?.includes(null))) {
    view.element.prepend(
      message("Where more than 64 variables are live at once, no bars are drawn."),
    );
  }
  return view;
}
