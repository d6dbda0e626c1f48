// Code as rows of text: the IR, assembly, translations, and the difference that a pass made.
import { data, instrsOfBlock, lineNumberOf, loweredFlows } from "./data.js";
import { html } from "./dom.js";
import { Marks } from "./links.js";
import { Rows } from "./rows.js";
import { state } from "./state.js";

/**
 * `kind` is its class. `item` is what a click selects.
 * @typedef {{text: string, kind: string, item?: import("./data.js").Linked}} Row
 */

/**
 * @param {import("./data.js").Flow} flow
 * @returns {Row[]}
 */
export const rowsOfFlow = (flow) =>
  flow.blocks.flatMap((block) => [
    { text: `${block.name}:`, kind: "label" },
    ...instrsOfBlock(block).map((item) => ({
      text: `  ${item.text}`,
      kind: item.isPhi ? "phi" : "",
      item,
    })),
  ]);

/**
 * @param {Row[]} lines
 * @returns {import("./links.js").View & {rows: Rows}}
 */
export function listingView(lines) {
  const marks = new Marks(lines.flatMap((line) => line.item ?? []));
  const rows = new Rows(lines.length, (index) => {
    const { text, kind, item } = lines[index];
    const line = lineNumberOf(item?.span);
    const isNew = line && line !== lineNumberOf(lines[index - 1]?.item?.span);
    const number = html("span", "number-of-line", isNew ? `${line}` : "");
    const row = html(
      "div",
      `row line-${kind}`,
      number,
      html("span", "text", text.slice(0, 2000) || " "),
    );
    return item && (item.span || item.instr || item.symbol || item.meaning)
      ? marks.bind(row, item)
      : row;
  });
  rows.element.classList.add("code", "listing");
  const reveal = () => {
    const first = marks.first();
    rows.reveal(first ? lines.findIndex((line) => line.item === first) : -1);
  };
  return { element: rows.element, marks, rows, reveal };
}

export function irView() {
  const blank = { text: "", kind: "blank" };
  const globals = (data.globals ?? []).map((global) => ({
    text: global.text,
    kind: "directive",
    item: { ...global, isSymbol: true },
  }));
  const functions = loweredFlows.flatMap((flow) => [
    blank,
    { text: flow.signature, kind: "heading" },
    ...rowsOfFlow(flow),
  ]);
  return listingView([...globals, ...functions.slice(globals.length > 0 ? 0 : 1)]);
}

/** @param {import("./data.js").Line[]} lines */
export function linesView(lines) {
  const view = listingView(lines.map((item) => ({ text: item.text, kind: item.kind, item })));
  // A translation may open with a screenful of support code, which is not what the lecture is about.
  const reveal = () =>
    state.selection
      ? view.reveal?.()
      : view.rows.reveal(lines.findIndex((line) => line.kind === "code"));
  return { ...view, reveal };
}
