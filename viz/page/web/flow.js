// A control-flow graph, which can also show loops, dominators and live variables.
import { data, instrsOfBlock, instrsOfFlow } from "./data.js";
import { button, clamp, html, message, shorten, svg } from "./dom.js";
import { arrow, labelledBox } from "./graph.js";
import { Marks, toggleButton } from "./links.js";
import { listingView, rowsOfFlow } from "./listing.js";
import { isOn } from "./state.js";
import { READABLE_SCALE, Viewport, revealMarks } from "./viewport.js";

/** @typedef {import("./data.js").Flow} Flow */
/** @typedef {import("./data.js").Block} Block */

const { line: LINE, padding: PADDING, mostCharacters, mostLines } = data.metrics;

/**
 * A curve from a block's immediate dominator to the block, round the side that it lies on.
 * @param {number[]} from
 * @param {number[]} to
 */
function dominatorArrow([fromX, fromY, fromWidth, fromHeight], [toX, toY, toWidth]) {
  const side = toX + toWidth / 2 > fromX + fromWidth / 2 + 20 ? 1 : -1;
  const [startX, endX] = side > 0 ? [fromX + fromWidth, toX + toWidth] : [fromX, toX];
  const [startY, endY] = [fromY + fromHeight - LINE / 2, toY + LINE / 2];
  const bulge = side * (Math.max(side * startX, side * endX) + 45);
  return arrow(
    [
      [startX, startY],
      [bulge, startY],
      [bulge, endY],
      [endX + 12 * side, endY],
      [endX, endY],
    ],
    "dominator",
  );
}

/**
 * Beside the start of a curve, on the side that it leans to.
 * @param {number[][]} curve
 * @param {string} text
 */
function edgeLabel([[x, y], [towardsX, towardsY]], text) {
  const lean = clamp((18 * (towardsX - x)) / Math.max(1, Math.abs(towardsY - y)), -40, 40);
  const isLeft = lean < 0;
  return svg(
    "text",
    {
      x: x + lean + (isLeft ? -7 : 7),
      y: y + (towardsY < y ? -6 : 15),
      "text-anchor": isLeft ? "end" : "start",
    },
    text,
  );
}

class FlowPicture {
  /**
   * @param {Flow} flow
   * @param {Set<import("./data.js").Linked>} fresh the instructions to mark as new
   */
  constructor(flow, fresh) {
    this.flow = flow;
    this.fresh = fresh;
    this.marks = new Marks(instrsOfFlow(flow));
    this.viewport = new Viewport();
    this.showsLive = isOn("live") && flow.blocks[0].liveIn !== undefined;
    this.part = -1;
    this.caption = html("p", "caption");
    this.viewport.element.append(this.caption);
  }

  /**
   * @param {Block} block
   * @returns {{text: string, className: string, item?: import("./data.js").Linked}[]}
   */
  linesOf(block) {
    const instrs = instrsOfBlock(block);
    const code = instrs.map((item) => ({
      text: item.text,
      className: this.fresh.has(item) ? "fresh" : item.isPhi ? "phi" : "",
      item,
    }));
    const more = { text: `… ${code.length - mostLines + 1} more`, className: "" };
    const lines = code.length > mostLines ? [...code.slice(0, mostLines - 1), more] : code;
    const live = (/** @type {string} */ heading, /** @type {number[]} */ set = []) => ({
      text: `${heading} ${set.map((index) => this.flow.variables?.[index].name).join(", ") || "none"}`,
      className: "live",
    });
    return this.showsLive
      ? [live("in:", block.liveIn), ...lines, live("out:", block.liveOut)]
      : lines;
  }

  /**
   * @param {Block} block
   * @param {number[]} box
   */
  drawBlock(block, [x, y, width, height]) {
    const depth = isOn("loops") ? Math.min(block.loopDepth ?? 0, 3) : 0;
    const drawn = svg(
      "g",
      { class: `block loop-${depth}`, transform: `translate(${x} ${y})` },
      svg("rect", { class: "body", width, height }),
      svg("rect", { class: "bar", width, height: LINE + 3 }),
      svg("text", { class: "title", x: PADDING, y: LINE - 4 }, shorten(block.name, mostCharacters)),
      depth > 0 &&
        block.isLoopHeader &&
        svg("text", { class: "badge", x: width - PADDING, y: LINE - 4 }, "↻ loop"),
    );
    this.linesOf(block).forEach(({ text, className, item }, index) => {
      const top = (index + 1) * LINE + PADDING / 2 + 1;
      const row = svg(
        "g",
        { class: `instr ${className}` },
        svg("rect", { y: top, width, height: LINE }),
        svg("text", { x: PADDING, y: top + LINE - 6 }, shorten(text, mostCharacters)),
      );
      drawn.append(item ? this.marks.bind(row, item) : row);
    });
    drawn.append(svg("rect", { class: "outline", width, height }));
    return drawn;
  }

  /**
   * @param {SVGElement} content
   * @param {import("./data.js").Part} part
   * @param {import("./data.js").Layout} layout
   */
  drawEdges(content, { first, end }, { curves, boxes }) {
    let [nextCurve, nextStub] = [0, end - first];
    for (const { edges } of this.flow.blocks.slice(first, end)) {
      edges.forEach(({ to, isBack }, index) => {
        const curve = curves[nextCurve++];
        const kind = edges.length === 1 ? "jump" : index === 0 ? "true" : "false";
        const drawn = arrow(curve, `${kind} ${isBack && isOn("loops") ? "back" : ""}`);
        if (kind !== "jump" && curve.length > 1) drawn.append(edgeLabel(curve, kind));
        content.append(drawn);
        if (to >= first && to < end) return;
        const stub = labelledBox(boxes[nextStub++], "stub", `to ${this.flow.blocks[to].name}`);
        stub.addEventListener("click", () => this.showPart(this.partWith(to)));
        content.append(stub);
      });
    }
  }

  /** @param {number} block */
  partWith(block) {
    return this.flow.parts.findIndex((part) => block < part.end);
  }

  /** @param {import("./data.js").Part} part */
  layoutOf(part) {
    return data.layouts[(this.showsLive ? part.liveLayout : part.layout) ?? -1];
  }

  /** @param {number} number */
  showPart(number) {
    const { parts, blocks } = this.flow;
    const part = parts[number];
    const layout = part && this.layoutOf(part);
    if (!layout || number === this.part) return;
    this.part = number;
    this.marks.elements.clear();
    const content = svg("g", { class: isOn("dominators") ? "flow faded" : "flow" });
    const shown = blocks.slice(part.first, part.end);
    shown.forEach((block, index) => content.append(this.drawBlock(block, layout.boxes[index])));
    this.drawEdges(content, part, layout);
    shown.forEach(({ dominator = -1 }, index) => {
      if (!isOn("dominators") || dominator < part.first || dominator >= part.end) return;
      content.append(dominatorArrow(layout.boxes[dominator - part.first], layout.boxes[index]));
    });
    const inset = isOn("dominators") ? 40 : 0;
    content.setAttribute("transform", `translate(${inset} 0)`);
    this.viewport.anchor = { x: inset + layout.boxes[0][0] + layout.boxes[0][2] / 2, y: 0 };
    this.viewport.show(content, layout.width + 2 * inset, layout.height);
    this.viewport.fit(READABLE_SCALE);
    if (parts.length === 1) return;
    this.caption.replaceChildren(
      button("‹", "The part before", () => this.showPart(number - 1)),
      ` Too large for one picture: part ${number + 1} of ${parts.length} `,
      button("›", "The next part", () => this.showPart(number + 1)),
    );
  }

  reveal() {
    const first = this.marks.first();
    const block = this.flow.blocks.findIndex(({ instrs }) =>
      instrs.some((number) => data.instrs[number] === first),
    );
    this.showPart(block < 0 ? Math.max(this.part, 0) : this.partWith(block));
    revealMarks(this.viewport, this.marks);
  }

  /** Outlines the blocks that hold the selection. */
  refresh() {
    for (const block of this.viewport.picture.querySelectorAll(".block")) {
      block.classList.toggle("current", block.querySelector(".selected") !== null);
    }
  }
}

/**
 * @param {Flow} flow
 * @param {Set<import("./data.js").Linked>} [fresh]
 * @returns {import("./links.js").View}
 */
export function flowView(flow, fresh = new Set()) {
  const picture = new FlowPicture(flow, fresh);
  const tools = [
    toggleButton("loops", "Loops", "Colour the loops, and mark their back edges"),
    toggleButton("dominators", "Dominators", "Draw an arrow from each block's immediate dominator"),
  ];
  if (flow.blocks[0].liveIn)
    tools.push(toggleButton("live", "Live variables", "List the live variables of each block"));
  if (!flow.parts.every((part) => picture.layoutOf(part))) {
    const listing = listingView(rowsOfFlow(flow));
    listing.rows.element.prepend(message("The page has no room for this graph; try --function."));
    return { ...listing, tools };
  }
  const { marks, viewport } = picture;
  return {
    element: viewport.element,
    marks,
    viewport,
    tools,
    reveal: () => picture.reveal(),
    refresh: () => picture.refresh(),
  };
}
