// The Search view. JavaScript's own regular expressions are the oracle.

import { expect, test } from "./playground";

test("matches and groups are marked as one types, with the replacement", async ({ app, page }) => {
  const text = "😀 é 2027-02-08, 𝒳 12-3 and 1999-12";
  await app.open({ view: "search", pattern: "", text, replacement: "<$2.$year>" });
  const pattern = String.raw`(?<= )(?<year>\d{4})-(\d\d)(?:-(\d\d))?`;
  await app.field("Pattern").pressSequentially(pattern);

  const oracle = new RegExp(pattern, "gu");
  const rows = [...text.matchAll(oracle)].map((all, at) => [at + 1, ...all.map((it) => it ?? "–")].join(" "));
  expect(rows).toHaveLength(2);
  await expect.poll(() => app.rows("Matches")).toEqual(["match $year $2 $3", ...rows]);
  await expect(page.locator(".backdrop mark.group-1")).toHaveText(["2027", "1999"]);
  await expect(page.locator(".backdrop mark.group-3")).toHaveText(["08"]);
  await expect(page.locator(".backdrop mark.match")).toHaveText(["-", "-", "-"]);
  await expect(app.region("The text with every match replaced")).toHaveText(
    text.replace(oracle, "<$2.$<year>>"),
  );

  await app.field("Text").press("End");
  await page.keyboard.type(" 2000-01");
  await expect(app.output("Count")).toHaveText("3 matches");
  await app.field("Pattern").fill(String.raw`\b`);
  await app.field("Text").fill("to be");
  await expect(page.locator(".backdrop mark.empty")).toHaveCount(4);
});

test("it shows the engines, and a line of Rust that holds the pattern", async ({ app, page }) => {
  await app.open({ view: "search", pattern: "needle" });
  await expect(page.locator(".engines dd strong").first()).toHaveText("literal");
  const lines = {
    "a\\d": String.raw`r"a\d"`,
    '"#[^"]*"': 'r##""#[^"]*""##',
    "\\d\n\u202E": String.raw`"\\d\n\u{202e}"`,
  };
  for (const [pattern, literal] of Object.entries(lines)) {
    const line = `static PATTERN: automata::Regex = automata::regex!(${literal});`;
    await app.field("Pattern").fill(pattern);
    await expect(app.region("The line of Rust")).toHaveText(line);
    await app.region("In Rust").getByRole("button").click();
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(line);
  }
});

test("an error or a warning points into the pattern, with its help", async ({ app, page }) => {
  await app.open({ view: "search", pattern: String.raw`😀(a)\1` });
  await expect(page.locator("mark.error")).toHaveText(String.raw`\1`);
  await expect(page.locator(".notice.error")).toContainText(/backreference.*help/s);
  await expect(page.locator(".backdrop mark.match")).toHaveCount(0);
  await app.field("Pattern").fill("a++");
  await expect(page.locator("mark.warning")).toHaveText("++");
  await expect(app.region("Pattern").locator(".notice")).toContainText(
    "write (?>a+) for a possessive repeat",
  );
  await expect(page.locator(".backdrop mark.match").first()).toHaveText("a");
  await app.field("Replacement").fill("$0th");
  await expect(app.region("Replacement").locator(".warning")).toContainText("no group 0th");
});

test("what is too large to compile, to mark or to write says so", async ({ app, page }) => {
  await app.open({ view: "search", pattern: "((a{1000}){1000}){1000}" });
  await expect(page.locator(".notice.error")).toContainText("limit");
  await app.open({ view: "search", pattern: `${"(?:a|b".repeat(80)}${")".repeat(80)}`, text: "bba" });
  await expect.poll(() => app.rows("Matches")).toEqual(["match", "1 bba"]);
  await expect(page.locator(".engines dd").first()).toBeVisible();
  await app.open({ view: "search", pattern: "a", text: "a".repeat(5000), replacement: "b".repeat(1000) });
  await expect(app.output("Count")).toHaveText("5,000 matches, of which 2,000 are marked");
  await expect(page.locator(".notice.note")).toContainText("is cut at");
});
