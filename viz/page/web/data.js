// The stages' data, as viz/page/data_*.c writes it. A field that would be zero, false or empty
// may be absent. Nothing here belongs to one language.

/** @typedef {[number, number]} Span offsets into the source; the end is not included */

/**
 * Whatever can be selected, and have counterparts in other stages.
 * @typedef {object} Linked
 * @property {Span} [span]
 * @property {number} [instr] the id of the IR instruction that it is, or came from
 * @property {number} [symbol] the id of the symbol that it names
 * @property {number[]} [symbols] those that it mentions
 * @property {Linked[]} [parts] it is the counterpart of whatever these are, as a block of its code
 * @property {boolean} [isSymbol] it stands for its symbol, and is not just one use of it
 * @property {boolean} [isBlank] it is white space in the source
 * @property {string} [meaning] in plain words
 */

/**
 * A token, node, scope or symbol. Lists of them are in preorder.
 * @typedef {Linked & {kind: string, parent?: number, text?: string, type?: string,
 *   category?: string, isScope?: boolean, uses?: Span[]}} TreeNode
 */

/** @typedef {Linked & {text: string, isPhi?: boolean}} Instr */
/** @typedef {Linked & {text: string, kind: string}} Line */
/** @typedef {{name: string, symbol?: number}} Variable */

/**
 * @typedef {object} Block
 * @property {string} name
 * @property {number[]} instrs in `data.instrs`
 * @property {{to: number, isBack?: boolean}[]} edges of a branch: true, then false
 * @property {number} [dominator]
 * @property {number[]} [frontier]
 * @property {number} [loopDepth]
 * @property {boolean} [isLoopHeader]
 * @property {number[]} [liveIn] in the flow's `variables`
 * @property {number[]} [liveOut]
 * @property {(number[] | null)[]} [liveAfter] null where there are too many to list
 */

/** @typedef {{first: number, end: number, layout: number | null, liveLayout: number | null}} Part */

/**
 * One function at one moment. A large one is drawn in several parts.
 * @typedef {{name: string, signature: string, blocks: Block[], parts: Part[],
 *   variables?: Variable[]}} Flow
 */

/**
 * A box is x, y, width and height. A curve is the points of a Bézier path, and the arrow's tip.
 * @typedef {{width: number, height: number, boxes: number[][], curves: number[][][]}} Layout
 */

/** @typedef {Linked & {text: string, function?: string}} Remark */
/** @typedef {{before?: number, after?: number}} Change in `data.flows` */
/** @typedef {{name: string, title: string, summary: string, remarks: Remark[], changes: Change[]}} Pass */

/** @typedef {Variable & {location: string, group: number, isSpilled?: boolean, ranges: Span[]}} Value */
/**
 * @typedef {{name: string, frameSize: number, values: Value[], interference?: [number, number][],
 *   code: (Linked & {block?: string, before: string, after?: string})[]}} Allocation
 */

/** @typedef {Variable & {depth?: number, count: number, cell: number, value: string}} Store */
/**
 * @typedef {object} Step
 * @property {number} [depth] of the call stack
 * @property {number} [enters] a function, in `data.lowered`
 * @property {number} [runs] an instruction, in `data.instrs`; in the last step, the one that failed
 * @property {boolean} [leaves] the function is over after this step
 * @property {string} [ends] the last step says how
 * @property {[number, string, number?][]} [sets] variables, their new values, and for a pointer
 *   a number that stands for its address
 * @property {{address: number, cell: number, value: string, isStore: boolean}} [sees] through one
 * @property {Store[]} [stores]
 * @property {string} [prints]
 */
/**
 * @typedef {{steps: Step[], globals: (Variable & {count: number, cells: string[]})[],
 *   hasFailed?: boolean, isCut?: boolean}} Run
 */

/** @typedef {{name: string, title: string, tab: string, summary: string, lines?: Line[]}} Stage */
/**
 * @typedef {Linked & {severity: string, message: string, label?: string, help?: string,
 *   notes: Remark[]}} Diagnostic
 */

/**
 * @typedef {object} Data
 * @property {string} title
 * @property {string} [language]
 * @property {string} [notice] why there are no stages
 * @property {string} [stampFile] to poll, under --watch
 * @property {{line: number, padding: number, mostCharacters: number, mostLines: number}} metrics
 * @property {Stage[]} stages
 * @property {{name: string, text: string, start: number}[]} files
 * @property {[number, number, string][]} words spans in the source, with their categories
 * @property {Diagnostic[]} diagnostics
 * @property {{name: string, span?: Span}[]} functions
 * @property {TreeNode[]} [tokens]
 * @property {TreeNode[]} [parse]
 * @property {TreeNode[]} [ast]
 * @property {TreeNode[]} [symbols]
 * @property {{callers: (Variable & {badge?: string})[], arrows: Linked[][],
 *   layout: number | null, note?: string}} [calls]
 * @property {Instr[]} instrs
 * @property {Flow[]} flows
 * @property {(Layout | null)[]} layouts
 * @property {Instr[]} [globals]
 * @property {number[]} [lowered] in `flows`
 * @property {number[]} [ssa]
 * @property {Pass[]} [passes]
 * @property {Allocation[]} [allocations]
 * @property {Run} [run]
 */

/** @type {Data} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

export const loweredFlows = (data.lowered ?? []).map((number) => data.flows[number]);

/** @param {Block} block */
export const instrsOfBlock = (block) => block.instrs.map((number) => data.instrs[number]);

/** @param {Flow} flow */
export const instrsOfFlow = (flow) => flow.blocks.flatMap(instrsOfBlock);

/**
 * @template {{name: string}} T
 * @param {T[]} list
 * @param {string} name
 */
export const named = (list, name) => list.find((each) => each.name === name) ?? list[0];

/**
 * The last index whose number is at most `value`, or 0.
 * @param {number[]} sorted
 * @param {number} value
 */
export function lastAtMost(sorted, value) {
  let low = 0;
  for (let high = sorted.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

export const sourceLines = data.files.flatMap((file) => {
  let next = file.start;
  return file.text
    .replace(/\n$/, "")
    .split("\n")
    .map((text, index) => {
      const start = next;
      next += text.length + 1;
      return { file, text, start, number: index + 1 };
    });
});

const lineStarts = sourceLines.map((line) => line.start);

/**
 * The index in `sourceLines` where a span starts.
 * @param {Span} span
 */
export const lineIndexOf = (span) => lastAtMost(lineStarts, span[0]);

/** @param {Span | undefined} span */
export const lineNumberOf = (span) => (span ? sourceLines[lineIndexOf(span)].number : undefined);

/** @type {Map<number, TreeNode>} */
export const symbolsById = new Map();

/**
 * The symbol that is declared or used at each offset.
 * @type {Map<number, number>}
 */
export const symbolAt = new Map();

for (const node of data.symbols ?? []) {
  if (!node.symbol) continue;
  symbolsById.set(node.symbol, node);
  for (const span of [node.span, ...(node.uses ?? [])]) {
    if (span && !symbolAt.has(span[0])) symbolAt.set(span[0], node.symbol);
  }
}
