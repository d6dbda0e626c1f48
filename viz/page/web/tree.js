// Trees that fold. At first as many levels are open as can be read; a selection opens its own path.
import { instrsOfBlock, symbolAt } from "./data.js";
import { CHARACTER, button, clamp, shorten, svg, typeScale } from "./dom.js";
import { Marks, toggleButton } from "./links.js";
import { isOn } from "./state.js";
import { placeTree } from "./tidy.js";
import { READABLE_SCALE, Viewport, revealMarks } from "./viewport.js";

/** @typedef {import("./data.js").TreeNode} TreeNode */

/**
 * A node as it is drawn. One with `turnsTo` stands for siblings that are not.
 * @typedef {import("./tidy.js").Placed & {children: Drawn[], index: number, turnsTo?: number,
 *   lines: string[][], width: number, height: number}} Drawn
 */

const MOST_OPENED_AT_ONCE = 1200;
const MOST_SIBLINGS = 40;
const MOST_ANCESTORS = 150;
const SMALL_TYPE = 0.8;

/**
 * The lines in a node's box, each as its class and its text.
 * @param {TreeNode} node
 */
function linesOfNode({ kind, text, type, category }) {
  const speaksForItself = category && !["name", "number", "string"].includes(category);
  const lines = [["main", shorten(text ?? (category === "layout" ? "↵" : kind), 24)]];
  if (text && text !== kind && !speaksForItself) lines.unshift(["kind", shorten(kind, 24)]);
  return type && type !== kind ? [...lines, ["type", shorten(type, 32)]] : lines;
}

/** @param {string[]} line */
const heightOfLine = ([className]) => (className === "main" ? 19 : 15);

class Tree {
  /**
   * @param {TreeNode[]} nodes
   * @param {Marks} marks
   */
  constructor(nodes, marks) {
    this.nodes = nodes;
    this.marks = marks;
    this.isSideways = isOn("sideways");
    this.viewport = new Viewport();
    /** @type {number[][]} */
    this.children = nodes.map(() => []);
    nodes.forEach(({ parent }, index) => parent !== undefined && this.children[parent].push(index));
    /** @type {Set<number>} */
    this.open = new Set();
    /** @type {Map<number, boolean>} what the lecturer has opened or closed by hand */
    this.chosen = new Map();
    /** @type {Map<number, number>} the first child shown, of a node that has many */
    this.firstShown = new Map();
    this.top = 0;
  }

  /** @param {number} index */
  isOpen(index) {
    return this.chosen.get(index) ?? this.open.has(index);
  }

  /**
   * @param {number} index
   * @param {number} [turnsTo]
   * @returns {Drawn}
   */
  measure(index, turnsTo) {
    const lines = turnsTo === undefined ? linesOfNode(this.nodes[index]) : [["main", "more…"]];
    const lengths = lines.map(
      ([className, text]) => [...text].length * (className === "main" ? 1 : SMALL_TYPE),
    );
    const width = Math.max(...lengths) * CHARACTER + 16;
    const height = lines.reduce((sum, line) => sum + heightOfLine(line), 10);
    const [breadth, depth] = this.isSideways ? [height, width] : [width, height];
    const children = turnsTo === undefined && this.isOpen(index) ? this.measureChildren(index) : [];
    return { index, turnsTo, lines, width, height, breadth, depth, children, across: 0, along: 0 };
  }

  /** @param {number} index */
  measureChildren(index) {
    const all = this.children[index];
    const first = this.firstShown.get(index) ?? 0;
    const end = first + MOST_SIBLINGS;
    const drawn = all.slice(first, end).map((child) => this.measure(child));
    if (first > 0) drawn.unshift(this.measure(index, Math.max(0, first - MOST_SIBLINGS)));
    if (end < all.length) drawn.push(this.measure(index, end));
    return drawn;
  }

  layOut() {
    const root = this.measure(this.top);
    const { breadth, depth } = placeTree(root, 8, this.isSideways ? 44 : 34);
    const [width, height] = this.isSideways ? [depth + 10, breadth] : [breadth, depth + 10];
    return { root, width, height };
  }

  /**
   * Opens level after level under a node, for as long as `fits` holds.
   * @param {number} index
   * @param {() => boolean} fits
   * @param {number} most nodes to try
   */
  openUnder(index, fits, most) {
    const queue = [index];
    for (const next of queue) {
      if (queue.length > most) break;
      const wasOpen = this.open.has(next);
      this.open.add(next);
      if (wasOpen || next === index || this.children[next].length === 0 || fits()) {
        queue.push(...this.children[next].slice(0, MOST_SIBLINGS));
      } else {
        this.open.delete(next);
      }
    }
  }

  /** @param {number} index */
  openPathTo(index) {
    this.top = index;
    for (let steps = 0; steps < MOST_ANCESTORS; steps++) {
      const { parent } = this.nodes[this.top];
      if (parent === undefined) break;
      const siblings = this.children[parent];
      const first = siblings.indexOf(this.top) - MOST_SIBLINGS / 2;
      this.firstShown.set(parent, clamp(first, 0, siblings.length - MOST_SIBLINGS));
      this.chosen.delete(parent);
      this.open.add(parent);
      this.top = parent;
    }
  }

  /** Opens the selection, and then as much else as the window has room for. */
  reveal() {
    const focus = Math.max(0, this.nodes.indexOf(/** @type {TreeNode} */ (this.marks.first())));
    const { clientWidth, clientHeight } = this.viewport.element;
    const scale = READABLE_SCALE * typeScale();
    this.open.clear();
    this.openPathTo(focus);
    this.open.add(focus);
    const least = this.layOut();
    const fitsWithin = (/** @type {number} */ slack) => () => {
      const { width, height } = this.layOut();
      return (
        width <= Math.max((clientWidth - 30) / scale, least.width + slack) &&
        height <= Math.max((clientHeight - 30) / scale, least.height + slack)
      );
    };
    if (focus > 0) this.openUnder(focus, fitsWithin(300), 40);
    this.openUnder(this.top, fitsWithin(0), 150);
    this.draw();
    this.viewport.fit(READABLE_SCALE);
    revealMarks(this.viewport, this.marks);
  }

  /** @param {boolean} isOpen */
  openAll(isOpen) {
    this.chosen.clear();
    this.open.clear();
    this.top = 0;
    this.openUnder(0, () => isOpen, MOST_OPENED_AT_ONCE);
    this.draw();
    this.viewport.fit();
  }

  /**
   * Changes the tree, and keeps one node where it is on the screen.
   * @param {number} index
   * @param {() => void} change
   */
  redrawAround(index, change) {
    const place = () => this.marks.elements.get(this.nodes[index])?.[0].getBoundingClientRect();
    const before = place();
    change();
    this.draw();
    const after = place();
    if (before && after) this.viewport.pan(before.x - after.x, before.y - after.y);
  }

  /** @param {number} index */
  fold(index) {
    if (index >= 0) this.redrawAround(index, () => this.chosen.set(index, !this.isOpen(index)));
  }

  /**
   * @param {number} across
   * @param {number} along
   */
  point(across, along) {
    return this.isSideways ? [along, across] : [across, along];
  }

  /** @param {Drawn} drawn */
  drawBox(drawn) {
    const { index, turnsTo, lines, width, height } = drawn;
    const node = this.nodes[index];
    const [x, y] = this.point(drawn.across - drawn.breadth / 2, drawn.along);
    const isLeaf = this.children[index].length === 0 && node.text;
    const sort = node.kind === "error" ? "invalid" : (node.category ?? (isLeaf ? "name" : "inner"));
    const box = svg("g", {
      class: `node ${turnsTo === undefined ? sort : "stub"}`,
      transform: `translate(${x} ${y})`,
    });
    box.append(svg("rect", { width, height, rx: node.category ? 2 : 8 }));
    let baseline = 0;
    for (const line of lines) {
      baseline += heightOfLine(line);
      box.append(svg("text", { class: line[0], x: width / 2, y: baseline + 1 }, line[1]));
    }
    if (turnsTo === undefined) return this.marks.bind(box, node);
    box.addEventListener("click", () =>
      this.redrawAround(index, () => this.firstShown.set(index, turnsTo)),
    );
    return box;
  }

  /** @param {Drawn} drawn */
  drawHandle({ index, across, along, depth }) {
    const isOpen = this.isOpen(index);
    const handle = svg(
      "g",
      {
        class: `handle ${isOpen ? "open" : "closed"}`,
        transform: `translate(${this.point(across, along + depth + 5)})`,
      },
      svg("title", {}, isOpen ? "Fold" : "Unfold"),
      svg("circle", { r: isOpen ? 6 : 8 }),
      svg("path", { d: isOpen ? "M-3 0H3" : "M-4 0H4M0 -4V4" }),
    );
    handle.addEventListener("click", () => this.fold(index));
    return handle;
  }

  draw() {
    const { root, width, height } = this.layOut();
    const branches = svg("g", { class: "branches" });
    const content = svg("g", { class: "tree" }, branches);
    this.marks.elements.clear();
    const queue = [root];
    for (const drawn of queue) {
      content.append(this.drawBox(drawn));
      if (drawn.turnsTo === undefined && this.children[drawn.index].length > 0)
        content.append(this.drawHandle(drawn));
      const from = drawn.along + drawn.depth;
      for (const child of /** @type {Drawn[]} */ (drawn.children)) {
        const bend = child.along - 16;
        const points = [
          [drawn.across, from],
          [drawn.across, bend],
          [child.across, bend],
          [child.across, child.along],
        ];
        branches.append(
          svg("polyline", { points: points.map(([a, b]) => this.point(a, b)).join(" ") }),
        );
        queue.push(child);
      }
    }
    const [x, y] = this.point(root.across, 0);
    this.viewport.anchor = { x, y };
    this.viewport.show(content, width, height);
  }
}

/**
 * @param {TreeNode[]} nodes
 * @returns {import("./links.js").View}
 */
export function treeView(nodes) {
  for (const node of nodes) {
    if (node.category && node.span) node.symbol = symbolAt.get(node.span[0]);
  }
  const marks = new Marks(nodes);
  const tree = new Tree(nodes, marks);
  return {
    element: tree.viewport.element,
    marks,
    viewport: tree.viewport,
    tools: [
      button("Unfold", "Open every node", () => tree.openAll(true)),
      button("Fold", "Close every node", () => tree.openAll(false)),
      toggleButton("sideways", "Sideways", "Grow the tree from left to right"),
    ],
    reveal: () => tree.reveal(),
    fold: () => tree.fold(nodes.indexOf(/** @type {TreeNode} */ (marks.first()))),
  };
}

/**
 * @param {import("./data.js").Flow} flow
 * @returns {import("./links.js").View}
 */
export function dominatorsView({ blocks }) {
  const reached = blocks.filter((block, index) => index === 0 || block.dominator !== undefined);
  const places = new Map(reached.map((block, index) => [block, index]));
  const nodes = reached.map((block) => {
    const frontier = (block.frontier ?? []).map((index) => blocks[index].name).join(", ");
    const above = block.dominator === undefined ? undefined : blocks[block.dominator];
    const parts = instrsOfBlock(block);
    const [{ instr, span }] = parts;
    const meaning = above
      ? `Every path to ${block.name} passes through ${above.name}. Its dominance frontier is {${frontier}}.`
      : "The entry dominates every block.";
    return {
      kind: block.name,
      type: `DF {${frontier}}`,
      parent: above && places.get(above),
      instr,
      span,
      meaning,
      parts,
    };
  });
  return treeView(nodes);
}
