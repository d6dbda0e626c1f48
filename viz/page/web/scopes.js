// The symbol tables, as scopes inside scopes, with each name's uses.
import { data, lineNumberOf } from "./data.js";
import { counted, fill, html, shorten } from "./dom.js";
import { Marks } from "./links.js";
import { bringIntoSight } from "./rows.js";

const DEEPEST_NESTED = 12;
const MOST_USES_SHOWN = 60;

/**
 * @param {Marks} marks
 * @param {import("./data.js").TreeNode} symbol
 * @param {import("./data.js").Linked[]} uses
 */
function symbolRow(marks, symbol, uses) {
  const chips = uses.map((use) =>
    marks.bind(html("span", "use", `${lineNumberOf(use.span)}`), use),
  );
  const hidden = (symbol.uses?.length ?? 0) - uses.length;
  const row = html(
    "div",
    "symbol",
    html("strong", "", shorten(symbol.text ?? "", 32)),
    html("span", "type", shorten(symbol.type ?? "", 48)),
    html("span", "aside", symbol.kind),
    fill(html("span", "uses"), [
      uses.length > 0 && html("span", "aside", "used on"),
      ...chips,
      hidden > 0 && html("span", "aside", `and ${hidden} more`),
    ]),
  );
  return marks.bind(row, symbol);
}

/** @returns {import("./links.js").View} */
export function scopesView() {
  const nodes = data.symbols ?? [];
  const usesOf = nodes.map(({ uses = [], symbol }) =>
    uses.slice(0, MOST_USES_SHOWN).map((span) => ({ span, symbol })),
  );
  for (const node of nodes.filter((each) => !each.isScope)) {
    node.isSymbol = true;
    node.meaning = `${node.text} is a ${node.kind}, with ${counted(node.uses?.length ?? 0, "use")}.`;
  }
  const marks = new Marks(nodes.flatMap((node, index) => [node, ...usesOf[index]]));
  const sheet = html("div", "sheet");
  /** @type {{box: HTMLElement, table: HTMLElement, depth: number}[]} */
  const scopes = [];
  nodes.forEach((node, index) => {
    const outer = scopes[node.parent ?? -1];
    if (!node.isScope) return outer.table.append(symbolRow(marks, node, usesOf[index]));
    const depth = outer ? outer.depth + 1 : 0;
    const line = outer && node.span && html("span", "aside", `line ${lineNumberOf(node.span)}`);
    const heading = html(
      "div",
      "heading",
      html("span", "kind", node.kind),
      node.text && html("strong", "", node.text),
      line,
    );
    const table = html("div", "names");
    const box = html("div", `scope colour-${depth % 6}`, marks.bind(heading, node), table);
    // Past some depth there is no width left, so scopes are listed one after another.
    const isTooDeep = depth > DEEPEST_NESTED;
    if (isTooDeep) heading.append(html("span", "aside", `at depth ${depth}`));
    (outer?.box ?? sheet).append(box);
    scopes[index] = { box: isTooDeep ? outer.box : box, table, depth };
  });
  return {
    element: html("div", "scroller code scopes", sheet),
    marks,
    reveal: () => bringIntoSight(marks.firstElement()),
  };
}
