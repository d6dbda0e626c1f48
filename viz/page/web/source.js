// The source, cut into pieces that can be selected, with each diagnostic under its line.
import { data, lastAtMost, lineIndexOf, lineNumberOf, sourceLines, symbolAt } from "./data.js";
import { fill, html, shorten, withCode } from "./dom.js";
import { Marks, itemAt, select } from "./links.js";
import { Rows } from "./rows.js";

/** @typedef {import("./data.js").Linked & {text: string, category: string}} Piece */

const LONGEST_LINE = 4000;
const MOST_LINES_CUT_UP = 60000;

const words = data.words.sort((a, b) => a[0] - b[0]);
const wordStarts = words.map((word) => word[0]);

/**
 * Text that no token covers, such as an imported file's, is cut at blanks and punctuation.
 * @param {string} text
 * @param {number} start
 * @returns {Piece[]}
 */
function plainPieces(text, start) {
  return [...text.matchAll(/\s+|[\p{L}\p{N}_.]+|./gsu)].map(({ 0: part, index = 0 }) => ({
    text: part,
    category: "plain",
    span: [start + index, start + index + part.length],
    symbol: symbolAt.get(start + index),
    isBlank: part.trim() === "",
  }));
}

/** @param {(typeof sourceLines)[number]} line */
function piecesOfLine(line) {
  const text = line.text.slice(0, LONGEST_LINE);
  const end = line.start + text.length;
  /** @type {Piece[]} */
  const pieces = [];
  let at = line.start + text.length - text.trimStart().length;
  const upTo = (/** @type {number} */ offset) => text.slice(at - line.start, offset - line.start);
  for (let i = lastAtMost(wordStarts, at); i < words.length && words[i][0] < end; i++) {
    const [from, to, category] = [
      Math.max(words[i][0], at),
      Math.min(words[i][1], end),
      words[i][2],
    ];
    if (to <= from) continue;
    pieces.push(...plainPieces(upTo(from), at));
    at = from;
    pieces.push({ text: upTo(to), category, span: [from, to], symbol: symbolAt.get(from) });
    at = to;
  }
  pieces.push(...plainPieces(upTo(end), at));
  const ending = text === line.text ? " " : " …";
  pieces.push({ text: ending, category: "plain", span: [end, end + 1], isBlank: true });
  return pieces;
}

/** @param {import("./data.js").Diagnostic} diagnostic */
function diagnosticBox({ severity, message, label, help, notes }) {
  return html(
    "div",
    `diagnostic ${severity}`,
    html(
      "p",
      "",
      html("strong", "", `${severity}: `),
      withCode(shorten(message, 400)),
      label && withCode(` (${label})`),
    ),
    help && html("p", "aside", withCode(`help: ${help}`)),
    ...notes.map((note) =>
      html(
        "p",
        "aside",
        withCode(`note: ${note.text}`),
        note.span && ` (line ${lineNumberOf(note.span)})`,
      ),
    ),
  );
}

/**
 * Control characters are shown by their pictures.
 * @param {string} text
 */
const visible = (text) =>
  text.replace(/[^\t -\uffff]/g, (control) => String.fromCharCode(0x2400 + control.charCodeAt(0)));

/**
 * @param {Marks} marks
 * @param {Piece[]} pieces
 * @param {number} index
 */
function sourceRow(marks, pieces, index) {
  const line = sourceLines[index];
  const here = data.diagnostics.filter(({ span }) => (span ? lineIndexOf(span) : 0) === index);
  const indent = line.text.slice(0, LONGEST_LINE).match(/^\s*/)?.[0] ?? "";
  const code = html("span", "text");
  for (const piece of pieces) {
    const [from, to] = piece.span ?? [0, 0];
    const fault = here.find(
      ({ span }) => span && span[0] < to && from < Math.max(span[1], span[0] + 1),
    );
    const className = `${piece.category} ${fault ? `underlined ${fault.severity}` : ""}`;
    code.append(marks.bind(html("span", className, visible(piece.text)), piece));
  }
  const number = marks.bind(html("span", "number-of-line", `${line.number}`), {
    span: [line.start + indent.length, line.start + line.text.length],
  });
  const heading = line.number === 1 && data.files.length > 1 && html("div", "file", line.file.name);
  const row = html("div", "row", number, html("span", "indent", indent), code);
  return fill(html("div", "", heading, row), here.map(diagnosticBox));
}

/** @param {HTMLElement} element */
function selectByDragging(element) {
  /** @type {import("./data.js").Span | undefined} */
  let anchor;
  element.addEventListener("mousedown", (event) => (anchor = itemAt(event.target)?.span));
  element.addEventListener("mouseover", (event) => {
    const span = itemAt(event.target)?.span;
    if (event.buttons !== 1) anchor = undefined;
    if (!anchor || !span) return;
    select({ span: [Math.min(anchor[0], span[0]), Math.max(anchor[1], span[1])] }, element);
  });
}

/** @returns {import("./links.js").View} */
export function sourceView() {
  const pieces = sourceLines.slice(0, MOST_LINES_CUT_UP).map(piecesOfLine);
  const marks = new Marks(pieces.flat());
  const rows = new Rows(sourceLines.length, (index) =>
    sourceRow(marks, pieces[index] ?? piecesOfLine(sourceLines[index]), index),
  );
  rows.element.classList.add("code", "source");
  rows.element.style.setProperty("--digits", `${`${sourceLines.length}`.length}`);
  selectByDragging(rows.element);
  const currentLine = () => {
    const span = marks.first()?.span;
    return span ? lineIndexOf(span) : -1;
  };
  return {
    element: rows.element,
    marks,
    reveal() {
      const firstFault = data.diagnostics.find((each) => each.severity === "error")?.span;
      rows.reveal(currentLine() < 0 && firstFault ? lineIndexOf(firstFault) : currentLine());
    },
    refresh() {
      rows.element.querySelector(".current")?.classList.remove("current");
      marks.firstElement()?.closest(".row")?.classList.add("current");
    },
  };
}
