// What holds in every view: the address, cancelling, hostile text, the phone and the dark.

import { EXAMPLES } from "../src/examples";
import { expect, test } from "./playground";

const VIEWS = ["search", "automata", "compare"] as const;

test("a reload or a link keeps the whole state", async ({ app, page }) => {
  await app.open();
  await app.radio("Regex").check();
  await app.field("Language").fill("[é&#%+ ]+=");
  await app.radio("DFA").check();
  await app.radio("Kleene").check();
  await app.radio("Grammar").check();
  await app.field("Word").fill("é+=");
  await expect(app.output("Run")).toContainText("accepted");
  await app.button("Back").click();
  await app.button("Compare").click();
  await app.field("Second language").fill("b*");
  await app.button("Search").click();
  await app.field("Text").fill("one\ntwo $1.00");
  await app.button("Copy link").click();
  await expect(page).toHaveURL(await page.evaluate(() => navigator.clipboard.readText()));

  await page.reload();
  await expect(app.field("Text")).toHaveValue("one\ntwo $1.00");
  await app.button("Compare").click();
  await expect(app.field("Second language")).toHaveValue("b*");
  await app.button("Automata").click();
  await expect(app.field("Language")).toHaveValue("[é&#%+ ]+=");
  for (const name of ["Regex", "DFA", "Kleene", "Grammar"]) await expect(app.radio(name)).toBeChecked();
  await expect(page.locator(".tape .read")).toHaveText(["é", "+"]);
});

test("a garbled address gives the defaults", async ({ app, page }) => {
  await page.goto("#view=constructor&stage=__proto__&step=-1&notation=%E0%A4%A&format&x=y");
  await expect(app.radio("Minimal DFA")).toBeChecked();
  await expect(app.output("Run")).toHaveText("In q0");
});

test("long work leaves the page alive, and can be cancelled", async ({ app, page }) => {
  // No real question is slow on every machine, so the worker is made to spin on this one.
  const spin = `addEventListener("message", ({ data }) => {
    if (data.question.first.text === "slow") for (postMessage("started"); ; );
  });`;
  await page.route("**/engine.worker.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ contentType: "text/javascript", body: spin + (await response.text()) });
  });
  await app.open({ view: "compare", first: "slow", second: "b" });
  await app.button("Cancel").click();
  await app.settled();
  await expect.poll(() => page.workers().length).toBe(0);
  await app.button("Run again").click();
  await expect(app.button("Cancel")).toBeVisible();
  await page.keyboard.press("Escape");
  await app.button("Run again").click();
  await app.field("First language").fill("a");
  await app.field("Second language").fill("a+bb");
  await expect(app.output("Witness")).toHaveText("bb");
  await expect(page.locator(".toast")).toHaveCount(0);
});

test("markup in a link is only text", async ({ app, page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const name = '"];s9[URL="javascript:alert(1)"];<script>alert(1)</script>';
  const inXml = (text: string) => text.replaceAll("<", "&lt;").replaceAll('"', "&quot;");
  const language = `<structure><type>fa</type><automaton>
    <state id="0" name="${inXml(name)}"><initial/><final/></state>
    <transition><from>0</from><to>0</to><read>&lt;b></read></transition></automaton></structure>`;
  const injected = page.locator("main :is(img, script, a, b)");
  await app.open({
    ...{ notation: "file", language, stage: "nfa", word: markup },
    ...{ firstNotation: "regex", first: "<b>", second: "∅" },
    ...{ pattern: "<.*>", text: markup, replacement: "<b>$0</b>" },
  });
  await expect(page.locator(".state text")).toHaveText([name]);
  await expect(page.locator(".transitions tbody th")).toHaveText([name]);
  await expect(injected).toHaveCount(0);
  await app.button("Compare").click();
  await expect(app.output("Witness")).toHaveText("<b>");
  await expect(injected).toHaveCount(0);
  await app.button("Search").click();
  await expect(app.region("The text with every match replaced")).toHaveText(`<b>${markup}</b>`);
  await expect(injected).toHaveCount(0);
});

for (const view of VIEWS) {
  test(`each example of ${view} runs with no notice, and fits a phone`, async ({ app, page }) => {
    await page.setViewportSize({ width: 340, height: 700 });
    await app.open({ view });
    for (const name of Object.keys(EXAMPLES[view])) {
      await app.button(name).click();
      await app.settled();
      await expect(page.locator(".state.live, .verdict h3, .matches td").first()).toBeAttached();
      await expect(page.locator(".notice")).toHaveCount(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(340);
    }
  });
}

test("the page and its diagram follow the system into the dark", async ({ app, page }) => {
  await app.open();
  const brightness = (selector: string, property: "backgroundColor" | "fill") =>
    page
      .locator(selector)
      .first()
      .evaluate((it, property) => Number(getComputedStyle(it)[property].match(/\d+/)?.[0]), property);
  for (const [colorScheme, sign] of [
    ["light", 1],
    ["dark", -1],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    const [paper, ink] = [
      await brightness(".card", "backgroundColor"),
      await brightness(".state text", "fill"),
    ];
    expect(sign * (paper - ink)).toBeGreaterThan(180);
  }
});
