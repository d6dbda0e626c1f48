// Prints the seconds that a lecture page takes to open, and those of its slowest change of stage.
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
});
const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });

async function secondsUntilPainted(action) {
  const start = performance.now();
  await action();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  return (performance.now() - start) / 1000;
}

const opening = await secondsUntilPainted(() => page.goto(pathToFileURL(process.argv[2]).href));
await page.locator("#source .name").last().click();
const changes = [];
for (let left = await page.locator("#pipeline button").count(); left > 1; left--) {
  changes.push(await secondsUntilPainted(() => page.keyboard.press("ArrowRight")));
}
console.log(opening, Math.max(...changes));
await browser.close();
