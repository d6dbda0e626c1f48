// A small harness: builds pages with c3p-viz, opens them from disk in Chromium, and fails a test
// on any console error or any request to the network.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const tests = [];
const built = new Map();

export const test = (name, body) => tests.push({ name, body });

/** Gives the page's address. */
export function build(file, ...flags) {
  const key = [file, ...flags].join(" ");
  if (!built.has(key)) {
    const output = resolve(`page-${built.size}.html`);
    const { status, stderr } = spawnSync("c3p-viz", [file, "-o", output, ...flags]);
    assert.ok(status === 0 || status === 1, `${stderr}`);
    built.set(key, pathToFileURL(output).href);
  }
  return built.get(key);
}

async function runOne(context, body) {
  const page = await context.newPage();
  const problems = [];
  page.on("console", (entry) => problems.push(entry.text()));
  page.on("pageerror", (error) => problems.push(error.stack));
  page.on("dialog", (dialog) => problems.push(`a dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on(
    "request",
    (request) => /^(file|data|blob):/.test(request.url()) || problems.push(request.url()),
  );
  try {
    await body(page);
  } finally {
    await page.close();
    assert.deepEqual(problems, []);
  }
}

export async function runTests() {
  const wanted = process.argv.slice(2);
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  });
  const context = await browser.newContext({
    viewport: { width: 1280, height: 720 },
    offline: true,
  });
  let [passed, failed] = [0, 0];
  for (const { name, body } of tests) {
    if (wanted.length > 0 && !wanted.some((part) => name.includes(part))) continue;
    try {
      await runOne(context, body);
      passed++;
    } catch (error) {
      console.log(`FAIL ${name}\n${error.stack.replace(/^/gm, "    ")}`);
      failed++;
    }
  }
  await browser.close();
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
}
