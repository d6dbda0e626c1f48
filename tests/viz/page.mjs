// The lecture page, used as a lecturer would use it: with real clicks and keys.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build, root, runTests, test } from "./browser.mjs";

const loopFile = `${root}tests/viz/loop.c3p`;
writeFileSync("four", "4\n");
const loop = (hash) => `${build(loopFile, "--input", "four")}#${hash}`;

const pane = (page, stage) => page.locator(`.pane[data-stage=${stage}]`);
const tab = (page, stage) => page.locator(`#pipeline [data-stage=${stage}]`);
const tool = (page, name) => page.getByRole("button", { name, exact: true });
const word = (page, line, text) =>
  page
    .locator("#source .row")
    .nth(line - 1)
    .locator(".text")
    .getByText(text, { exact: true })
    .first();
const texts = async (locator) => (await locator.allTextContents()).map((text) => text.trim());
const sourceSelection = async (page) =>
  (await page.locator("#source .selected").allTextContents()).join("");
const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};

async function expectText(locator, pattern) {
  assert.match((await locator.allTextContents()).join("\n"), pattern);
}

async function expectInSight(locator) {
  const isOnTop = await locator.first().evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const top = document.elementFromPoint(x + Math.min(width / 2, 40), y + height / 2);
    return element.contains(top);
  });
  assert.ok(isOnTop, `${locator} is out of sight`);
}

test("a selection in the source shows in every stage", async (page) => {
  await page.goto(loop("show=tokens"));
  await word(page, 11, "+").click();
  const counterparts = {
    tokens: /\+plus/,
    parse: /\+/,
    ast: /binary\+i64/,
    symbols: /block/,
    ir: /total = total \+ t\d/,
    cfg: /total = total \+ t\d/,
    dom: /then/,
    ssa: /total\.\d = total\.\d \+ t\d/,
    opt: /total = total \+ t\d/,
    liveness: /total = total \+ t\d/,
    regalloc: /add /,
    asm: /add /,
  };
  for (const [stage, pattern] of Object.entries(counterparts)) {
    await tab(page, stage).click();
    await expectText(pane(page, stage).locator(".selected"), pattern);
    await expectInSight(pane(page, stage).locator(".selected"));
  }
});

test("a machine instruction leads back to the tree and the source", async (page) => {
  await page.goto(loop("show=ast"));
  await tab(page, "asm").click({ modifiers: ["Shift"] });
  const multiply = pane(page, "asm")
    .locator(".row", { hasText: /^\d*\s+mul / })
    .last();
  await multiply.hover();
  await expectText(page.locator("#status"), /^Multiply \w+ by \w+, and put the product in \w+\.$/);
  await multiply.click();
  assert.equal(await sourceSelection(page), "x * x");
  assert.deepEqual((await texts(pane(page, "ast").locator(".selected .main"))).sort(), [
    "*",
    "x",
    "x",
  ]);
});

test("dragging selects a stretch of source, and U widens it", async (page) => {
  await page.goto(loop("show=ir"));
  await word(page, 11, "limit").hover();
  await page.mouse.down();
  await word(page, 11, "3").hover();
  await page.mouse.up();
  assert.equal(await sourceSelection(page), "limit * 3");
  await expectText(pane(page, "ir").locator(".selected .text"), /^\s*t\d = limit \* 3$/);
  await press(page, "u");
  assert.equal(await sourceSelection(page), "total + limit * 3");
  await press(page, "Escape");
  assert.equal(await page.locator(".selected").count(), 0);
});

test("symbols nest, and show their uses", async (page) => {
  await page.goto(loop("show=symbols"));
  const row = page.locator(".scope .scope .symbol", { hasText: "limit" });
  assert.deepEqual(await texts(row.locator(".use")), ["9", "11"]);
  await row.locator("strong").click();
  assert.deepEqual(await texts(page.locator("#source .related")), ["limit", "limit"]);
  await tab(page, "regalloc").click();
  await expectText(page.locator(".home.selected"), /^limit → [ast]\d+$/);
  await expectText(page.locator(".bar.selected"), /limit/);
  await tool(page, "Interference").click();
  assert.ok((await page.locator(".branches .current").count()) >= 2);
});

test("trees fold, pan and zoom", async (page) => {
  await page.goto(loop("show=ast"));
  const nodes = page.locator(".node");
  await tool(page, "Unfold").click();
  const all = execFileSync("c3p-viz", [loopFile, "--stage", "ast"]).toString().trim().split("\n");
  assert.equal(await nodes.count(), all.length);
  await page.locator(".handle").first().click();
  assert.equal(await nodes.count(), 1);
  await nodes.first().click();
  await press(page, "Enter");
  assert.equal(await nodes.count(), all.length);
  const before = await nodes.first().boundingBox();
  await page.mouse.move(1200, 600);
  await page.mouse.down();
  await page.mouse.move(1100, 570, { steps: 2 });
  await page.mouse.up();
  const moved = await nodes.first().boundingBox();
  assert.deepEqual([Math.round(before.x - moved.x), Math.round(before.y - moved.y)], [100, 30]);
  await page.mouse.wheel(0, -300);
  await page.waitForFunction(
    (width) => document.querySelector(".node").getBoundingClientRect().width > 1.5 * width,
    before.width,
  );
  await press(page, "f");
  assert.equal(Math.round((await nodes.first().boundingBox()).x - before.x) || 0, 0);
});

test("the CFG shows loops, dominators and live variables", async (page) => {
  await page.goto(loop("show=cfg"));
  await press(page, "]");
  assert.equal(await page.locator("select").inputValue(), "main");
  assert.equal(await page.locator(".loop-1, .dominator, .live").count(), 0);
  for (const name of ["Loops", "Dominators", "Live variables"]) await tool(page, name).click();
  assert.deepEqual(await texts(page.locator(".loop-1 .title")), ["while", "body", "then", "endif"]);
  assert.equal(await page.locator(".arrow.back").count(), 1);
  assert.equal(await page.locator(".arrow.dominator").count(), 5);
  await expectText(
    page.locator(".block", { hasText: /^endwhile/ }).locator(".live"),
    /^in: total\nout: none$/,
  );
});

test("the timeline skips idle passes, and shows a difference, a graph and remarks", async (page) => {
  await page.goto(loop("show=opt&function=main"));
  await expectText(page.locator(".timeline .aside"), /\d+ other passes changed nothing/);
  const passes = await texts(page.locator(".timeline button"));
  assert.ok(!passes.includes("tailrec"));
  for (const name of passes.slice(1)) {
    await press(page, " ");
    assert.deepEqual(await texts(page.locator(".timeline [aria-pressed=true]")), [name]);
    assert.ok((await page.locator(".added, .removed").count()) > 0, `${name} shows no change`);
  }
  await tool(page, "ssa").click();
  await expectText(page.locator(".added"), /phi/);
  await tool(page, "licm").first().click();
  await page.locator(".remarks li", { hasText: "line 11" }).first().click();
  assert.equal(await sourceSelection(page), "limit * 3");
  await tool(page, "ssa").click();
  await press(page, "g");
  await expectText(page.locator(".block .fresh"), /phi/);
  await page.selectOption("select", "square");
  await press(page, "End", " ");
  assert.equal(await page.locator("select").inputValue(), "main");
});

test("a run goes forwards and back", async (page) => {
  await page.goto(loop("show=run,cfg"));
  await word(page, 2, "*").click();
  await tool(page, "To selection").click();
  assert.deepEqual(await texts(page.locator(".frame .heading strong")), ["square", "main"]);
  await expectText(page.locator(".frame").first(), /line 2, block entry.*x = 24/);
  await expectText(page.locator(".frame").last(), /limit = 4total = 24i = 4/);
  await expectText(page.locator("#source .current"), /ret x \* x/);
  await expectText(page.locator(".block.current"), /x \* x/);
  await expectText(page.locator(".output"), /^$/);
  await press(page, "End");
  await expectText(page.locator(".output"), /^576\n$/);
  await expectText(page.locator(".ending"), /exit status 0/);
  await press(page, "Home", " ", " ", " ", "Shift+ ");
  await expectText(page.locator(".counter"), /^2 of/);
  await expectText(page.locator(".output"), /^$/);
});

test("a run shows arrays, a run-time error, and where it was cut", async (page) => {
  await page.goto(`${build(`${root}examples/primes.c3p`)}#show=run`);
  await press(page, "End");
  await expectText(page.locator(".memory"), /^primes20315273114$/);
  await page.goto(`${build(loopFile)}#show=run`);
  await press(page, "End");
  await expectText(page.locator(".stack .error"), /loop\.c3p:6: runtime error/);
  await expectText(page.locator("#source .current"), /call input/);
  writeFileSync("many", "1000000000\n");
  await page.goto(`${build(loopFile, "--input", "many")}#show=run`);
  await press(page, "End");
  await expectText(page.locator(".ending"), /cut here, after 20000 steps/);
});

test("a run-time error selects the instruction that failed", async (page) => {
  const body = "    for (i : i32 = 0, i < 3, i++)\n        call showln v[i]\n    endfor\n";
  writeFileSync("past.c3p", `proc main()\n    v : i32[] = {1, 2}\n${body}endproc\n`);
  await page.goto(`${build("past.c3p")}#show=run`);
  await press(page, "End");
  await expectText(page.locator(".frame.running"), /line 4, block body/);
  await expectText(pane(page, "run").locator(".current"), /check/);
  assert.equal(await sourceSelection(page), "v[i]");
});

test("a translation opens at the program, past its support code", async (page) => {
  writeFileSync("down.c", "int f(int n) { return n && f(n - 1); }\nmain() { f(2); }\n");
  await page.goto(`${build("down.c")}#show=forth`);
  const box = await pane(page, "forth").locator(".line-code").first().boundingBox();
  assert.ok(box.y > 0 && box.y < 400, `it is at ${box.y}`);
});

test("the selection stays in sight in larger type, and among the live ranges", async (page) => {
  await page.goto(`${build(`${root}bench/viz-lecture.c3p`)}#show=regalloc`);
  await word(page, 25, "middle").click();
  const isInSight = async (locator) => {
    const { x, y, width, height } = await locator.first().boundingBox();
    return x + width < 1280 && y + height > 0 && y < 680;
  };
  assert.ok(await isInSight(page.locator(".bar:is(.selected, .related)")));
  assert.equal(await page.locator(".pane.unmatched").count(), 0);
  await press(page, "+", "+", "+");
  assert.ok(await isInSight(page.locator("#source .selected")));
});

test("errors stand in place, beside the stages that exist", async (page) => {
  writeFileSync("wrong.c3p", "proc main()\n    count : i32 = 1\n    call showln cuont\nendproc\n");
  await page.goto(build("wrong.c3p"));
  assert.deepEqual(await texts(page.locator("#pipeline button")), [
    "Tokens",
    "Parse",
    "AST",
    "Symbols",
  ]);
  assert.deepEqual(await texts(page.locator(".underlined")), ["cuont"]);
  await expectText(page.locator(".row:has(.underlined) + .diagnostic"), /error: .*cuont.*count/);
  await tool(page, "1 error").click();
  await expectText(pane(page, "tokens").locator(".selected"), /cuont/);
});

test("keys work the room, and a link restores the view", async (page) => {
  await page.goto(loop(""));
  const look = () =>
    page.evaluate(() => [
      getComputedStyle(document.body).backgroundColor,
      getComputedStyle(document.body).fontSize,
    ]);
  const [paper, size] = await look();
  await press(page, "ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight", "s", "t", "+", "l");
  const link = page.url();
  await page.goto("about:blank");
  await page.goto(link);
  assert.deepEqual(await texts(page.locator("#pipeline [aria-pressed=true]")), ["AST", "Symbols"]);
  assert.equal(await sourceSelection(page), "square");
  const [darkPaper, largerSize] = await look();
  assert.ok(darkPaper !== paper && parseFloat(largerSize) > parseFloat(size));
  await press(page, "?");
  await expectInSight(page.locator("#keys dd"));
  await page.goto(
    loop("show=nothing,opt,run,x&span=9,NaN&pass=-4&step=1e9&function=%3Cb%3E&size=99"),
  );
  await expectText(page.locator(".account h3"), /Lowering/);
});

test("any view saves as SVG", async (page) => {
  await page.goto(loop("function=main"));
  for (const stage of ["tokens", "symbols", "cfg", "regalloc"]) {
    await tab(page, stage).click();
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "d")]);
    assert.match(download.suggestedFilename(), new RegExp(`^loop-${stage}.*\\.svg$`));
    const words = execFileSync("xmllint", [
      "--xpath",
      "//*[name()='text'][@fill]/text()",
      await download.path(),
    ]);
    assert.match(`${words}`, /total/);
  }
});

test("every view of every language opens, and program text is never markup", async (page) => {
  const examples = ["collatz.c", "factorial.lisp", "power.nm", "quicksort.mmm"];
  for (const file of [
    ...examples.map((name) => `${root}examples/${name}`),
    `${root}tests/viz/hostile.c3p`,
  ]) {
    await page.goto(build(file));
    for (const name of await texts(page.locator("#pipeline button"))) {
      await press(page, "ArrowDown");
      assert.ok(
        (await page.locator(".pane.active .linked").count()) > 0,
        `${name} of ${file} is empty`,
      );
      assert.equal(await page.locator("#panes :is(b, img, script, [onload])").count(), 0);
      await press(page, "ArrowRight");
    }
  }
  // The emoji before it takes two UTF-16 units, and four bytes.
  await tab(page, "ast").click();
  await word(page, 6, "año").click();
  await page.locator(".node.selected").first().click();
  assert.equal(await sourceSelection(page), 'call año "<svg onload=alert(1)>"');
});

test("translations are linked to the source", async (page) => {
  await page.goto(`${build(`${root}examples/collatz.c`)}#show=lisp,forth`);
  await word(page, 10, "3").click();
  await expectText(pane(page, "lisp").locator(".selected"), /\(\* 3 n\)/);
  await expectText(pane(page, "forth").locator(".selected"), /3 .*\*/);
});

test("a long function is shown in parts, wherever the selection is", async (page) => {
  const branches = Array.from({ length: 150 }, (_, i) => `if (x > ${i})\nx = ${1000 + i}\nendif\n`);
  writeFileSync("long.c3p", `proc main()\nx : i32 = 1\n${branches.join("")}endproc\n`);
  const at = readFileSync("long.c3p", "utf8").indexOf("x = 1149");
  await page.goto(`${build("long.c3p", "-O0")}#show=ast,cfg&span=${at},${at + 8}`);
  await expectText(page.locator(".caption"), /part 6 of 6/);
  for (const where of [page.locator("#source"), pane(page, "ast"), pane(page, "cfg")]) {
    await expectInSight(where.locator(".selected"));
  }
});

test("under --watch the page reloads, and keeps its view", async (page) => {
  const source = readFileSync(loopFile, "utf8");
  writeFileSync("live.c3p", source);
  const watcher = spawn("c3p-viz", ["live.c3p", "-o", "live", "--format", "html", "--watch"]);
  try {
    await once(watcher.stderr, "data");
    await page.goto(`${pathToFileURL(resolve("live/index.html"))}#show=symbols`);
    writeFileSync("live.c3p", source.replaceAll("square", "twice"));
    await page.locator(".symbol", { hasText: "twice" }).waitFor();
  } finally {
    watcher.kill();
  }
});

await runTests();
