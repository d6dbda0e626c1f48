// The tokens, a row for each source line, each with its kind.
import { data, lineNumberOf, symbolAt } from "./data.js";
import { counted, fill, html, shorten } from "./dom.js";
import { Marks } from "./links.js";
import { Rows } from "./rows.js";

const MOST_TOKENS_IN_A_ROW = 60;

/** @returns {import("./links.js").View} */
export function tokensView() {
  const tokens = data.tokens ?? [];
  /** @type {{line?: number, tokens: import("./data.js").TreeNode[]}[]} */
  const lines = [];
  for (const token of tokens) {
    const line = lineNumberOf(token.span);
    const last = lines.at(-1);
    token.symbol = token.span && symbolAt.get(token.span[0]);
    if (last && last.line === line && last.tokens.length < MOST_TOKENS_IN_A_ROW)
      last.tokens.push(token);
    else lines.push({ line, tokens: [token] });
  }
  const marks = new Marks(tokens);
  const chip = (/** @type {import("./data.js").TreeNode} */ token) => {
    const text = html("span", "", shorten(token.text ?? "↵", 32));
    return marks.bind(
      html("span", `token ${token.category}`, text, html("small", "", token.kind)),
      token,
    );
  };
  const rows = new Rows(lines.length, (index) => {
    const chips = fill(html("span", "chips"), lines[index].tokens.map(chip));
    return html("div", "row", html("span", "number-of-line", `${lines[index].line ?? ""}`), chips);
  });
  rows.element.classList.add("code", "tokens");
  return {
    element: rows.element,
    marks,
    tools: [html("span", "aside", counted(tokens.length, "token"))],
    reveal() {
      const first = marks.first();
      rows.reveal(lines.findIndex((line) => line.tokens.some((token) => token === first)));
    },
  };
}
