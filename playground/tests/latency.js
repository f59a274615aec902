// A benchmark: the time from a keystroke to the frame that shows all of its results.
//   npm run latency -- ADDRESS    of a playground that `npm start` serves

import { chromium } from "@playwright/test";
import { launchOptions } from "./browser.js";

const EXPRESSION = "(a+b)*a(a+b)(a+b)(bc+ca)*";

/** The view, the fragment that opens it, the field, and what is typed there. */
const CASES = /** @type {const} */ ([
  ["Automata, minimal DFA", "language=", "Language", EXPRESSION],
  ["Automata, ε-NFA", "language=&stage=nfa", "Language", EXPRESSION],
  ["Compare", "view=compare&second=", "Second language", EXPRESSION],
  ["Search, the pattern", "view=search&pattern=", "Pattern", String.raw`(?<item>\w+): \$(\d+)\.(\d\d)`],
  ["Search, the text", "view=search", "Text", " and a tip of $2.50"],
]);

/** In the page: the milliseconds from the next key to the end of the frame after the work. */
function timeNextKey() {
  const main = document.querySelector("main");
  const timed = new Promise((resolve) => {
    /** @param {KeyboardEvent} key */
    const watch = (key) => {
      const atFrame = () => {
        if (main?.ariaBusy === "true") requestAnimationFrame(atFrame);
        else setTimeout(() => resolve(performance.now() - key.timeStamp));
      };
      addEventListener("input", () => requestAnimationFrame(atFrame), { once: true });
    };
    addEventListener("keydown", watch, { once: true });
  });
  return { timed };
}

const address = process.argv[2];
if (!address) {
  console.error("error: no address\nhelp: run `npm start`, and then `npm run latency -- ADDRESS`");
  process.exit(2);
}
const browser = await chromium.launch(launchOptions);
console.log("| Typing in | Median | Slowest |\n|---|---:|---:|");
for (const [name, fragment, field, text] of CASES) {
  const page = await browser.newPage();
  await page.goto(`${address}#${fragment}`);
  await page.waitForTimeout(1500);
  await page.getByRole("textbox", { name: field, exact: true }).press("Control+End");
  const times = [];
  for (const key of text) {
    const timer = await page.evaluateHandle(timeNextKey);
    await page.keyboard.type(key);
    times.push(Number(await timer.evaluate(({ timed }) => timed)));
    await page.waitForTimeout(60);
  }
  times.sort((a, b) => a - b);
  console.log(`| ${name} | ${times[times.length >> 1]?.toFixed()} ms | ${times.at(-1)?.toFixed()} ms |`);
  await page.close();
}
await browser.close();
