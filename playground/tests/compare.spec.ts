// The Compare view.

import { expect, sample, test } from "./playground";

test("a wrong answer gets its shortest witness, which can be stepped through", async ({ app, page }) => {
  await app.open({ view: "compare" });
  await expect(app.output("Witness")).toHaveText("ababbc");
  await expect(app.region("Verdict").locator(".badge")).toHaveText(["rejects", "accepts"]);

  await app.button("Step through the second").click();
  await expect(app.field("Language")).toHaveValue("ab(a+ab)*(bc+ca)");
  await expect(app.output("Run")).toHaveText("In q0");
  await app.button("To the end").click();
  await expect(app.output("Run")).toContainText("accepted");

  await page.goBack();
  await app.field("Second language").fill("ab(a*(bc)*)*(ca+bc)");
  await expect(app.region("Verdict")).toContainText("The languages are equal");
});

test("the two sides may have different notations, and each has its own errors", async ({ app, page }) => {
  const first = sample("ten-to-five.txt");
  await app.open({
    view: "compare",
    firstNotation: "file",
    first,
    secondNotation: "regex",
    second: "b|aba*b",
  });
  await expect(app.region("Verdict")).toContainText("The languages are equal");
  await app.field("Second language").fill("b|aba+b");
  await expect(app.output("Witness")).toHaveText("abb");
  await expect(app.region("Verdict").locator(".badge")).toHaveText(["accepts", "rejects"]);
  await app.field("Second language").fill("b|a[b");
  await expect(app.region("Second language").locator("mark.error")).toHaveText("[");
  await expect(page.locator(".notice")).toHaveCount(1);
  await expect(app.output("Witness")).toHaveCount(0);
});

test("a witness outside both inputs says to give the alphabet", async ({ app }) => {
  await app.open({ view: "compare", first: "(1+01)*(0+λ)", second: "~(Σ*00Σ*)" });
  await expect(app.output("Witness")).toHaveText(String.raw`"\0"`);
  await expect(app.region("Verdict")).toContainText("unless you list its symbols under Alphabet");
  await app.field("Alphabet").fill("01");
  await expect(app.region("Verdict")).toContainText("The languages are equal");
});
