// Puts the page together: the pipeline on top, the source and the stages, and the status line.
import { data, named, sourceLines } from "./data.js";
import { button, byId, clamp, counted, fill, html, message } from "./dom.js";
import {
  announce,
  copyLink,
  listenToKeys,
  resizeType,
  showHelp,
  showStage,
  toggleSplit,
  toggleTheme,
} from "./keys.js";
import { itemAt, select } from "./links.js";
import { Pane } from "./panes.js";
import { sourceView } from "./source.js";
import { listeners, saveAddress, state, update } from "./state.js";

const sourcePane = new Pane(sourceView());
const stagePanes = [new Pane(), new Pane()];
const errors = data.diagnostics.filter((diagnostic) => diagnostic.severity === "error");

const tabs = data.stages.map(({ name, tab, title }) => {
  const element = button(tab, title, (event) => showStage(name, event.shiftKey ? 1 : state.active));
  element.dataset.stage = name;
  return element;
});

function showNextDiagnostic() {
  const at = data.diagnostics.findIndex((diagnostic) => diagnostic === state.selection);
  const next = data.diagnostics[(at + 1) % data.diagnostics.length];
  select(Object.assign(next, { meaning: `${next.severity}: ${next.message}` }));
}

function diagnosticsButton() {
  const label =
    errors.length > 0
      ? counted(errors.length, "error")
      : counted(data.diagnostics.length, "warning");
  const element = button(label, "Go to the next one", showNextDiagnostic);
  element.className = errors.length > 0 ? "error" : "warning";
  return element;
}

function makeDivider() {
  const divider = html("div", "divider");
  divider.addEventListener("pointerdown", (event) => divider.setPointerCapture(event.pointerId));
  divider.addEventListener("pointermove", (event) => {
    if (divider.hasPointerCapture(event.pointerId)) {
      sourcePane.element.style.flex = `0 0 ${clamp((100 * event.x) / innerWidth, 10, 70)}%`;
      sourcePane.element.style.maxWidth = "none";
    }
  });
  divider.addEventListener("pointerup", () => update({}));
  return divider;
}

function buildPage() {
  document.title = `${data.title} · c3p`;
  const widths = sourceLines
    .slice(0, 2000)
    .map((line) => line.text.length)
    .sort((a, b) => a - b);
  sourcePane.element.id = "source";
  sourcePane.element.style.setProperty(
    "--columns",
    `${Math.max(widths[Math.floor(widths.length * 0.95)] ?? 0, data.diagnostics.length > 0 ? 44 : 20)}`,
  );
  fill(sourcePane.header, [
    html("h2", "", data.title),
    html("span", "aside", data.language),
    data.diagnostics.length > 0 && html("span", "tools", diagnosticsButton()),
  ]);
  fill(byId("pipeline"), [
    ...tabs,
    errors.length > 0 && html("span", "stopped", "✕ errors stop the compiler here"),
  ]);
  fill(byId("panes"), [
    sourcePane.element,
    makeDivider(),
    ...stagePanes.map((pane) => pane.element),
    data.notice && message(data.notice),
  ]);
  fill(byId("room"), [
    button("Split", "One stage or two (S)", toggleSplit),
    button("A−", "Smaller type (−)", () => resizeType(-1)),
    button("A+", "Larger type (+)", () => resizeType(1)),
    button("◐", "Light or dark (T)", toggleTheme),
    button("Link", "Copy a link to this view (L)", copyLink),
    button("?", "Keys (?)", showHelp),
  ]);
}

/** @param {import("./data.js").Linked} [hovered] */
function showStatus(hovered) {
  const summary =
    state.stages.length > 0 ? named(data.stages, state.stages[state.active]).summary : "";
  const meaning = hovered?.meaning ?? state.selection?.meaning;
  announce(meaning ?? summary);
  byId("status").classList.toggle("aside", !meaning);
}

/** @param {Element} [origin] */
function render(origin) {
  document.documentElement.dataset.theme = state.theme;
  document.documentElement.style.setProperty("--size", `${1.12 ** state.size}`);
  document.body.classList.toggle("split", state.stages.length > 1);
  for (const tab of tabs) {
    const pane = state.stages.indexOf(tab.dataset.stage ?? "");
    tab.setAttribute("aria-pressed", `${pane >= 0}`);
    tab.classList.toggle("active", tab.dataset.stage === state.stages[state.active]);
  }
  stagePanes.forEach((pane, index) => {
    pane.element.hidden = index >= state.stages.length;
    pane.element.classList.toggle("active", index === state.active);
  });
  state.stages.forEach((name, index) => {
    stagePanes[index].show(named(data.stages, name));
    stagePanes[index].follow(origin);
  });
  sourcePane.follow(origin);
  showStatus();
}

/** @param {MouseEvent} event */
function onClick(event) {
  const target = /** @type {Element} */ (event.target);
  const item = itemAt(target);
  const pane = stagePanes.findIndex(({ element }) => event.composedPath().includes(element));
  if (pane >= 0 && pane !== state.active) update({ active: pane });
  if (!item) return;
  // What was inlined keeps its first function's span, but a click on it must not change function.
  if (pane >= 0 && stagePanes[pane].function)
    update({ selection: item, function: stagePanes[pane].function }, target);
  else select(item, target);
}

/**
 * Under --watch. A page opened from disk may not fetch, but it may load a script.
 * @param {string} stampFile
 */
function reloadWhenRebuilt(stampFile) {
  const script = Object.assign(html("script", ""), { src: `${stampFile}?${Date.now()}` });
  script.addEventListener("load", () => {
    script.remove();
    if (document.documentElement.dataset.latest === document.body.dataset.stamp) {
      setTimeout(reloadWhenRebuilt, 400, stampFile);
    } else {
      saveAddress();
      location.reload();
    }
  });
  document.head.append(script);
}

buildPage();
listeners.push(render);
render();
listenToKeys(() => {
  const shown = stagePanes.slice(0, state.stages.length);
  return [...shown.splice(state.active, 1), ...shown, sourcePane];
});
byId("panes").addEventListener("click", onClick);
byId("panes").addEventListener("mouseover", (event) => showStatus(itemAt(event.target)));
addEventListener("resize", () => render());
if (data.stampFile) setTimeout(reloadWhenRebuilt, 400, data.stampFile);
