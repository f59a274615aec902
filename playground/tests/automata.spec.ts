// The Automata view. Expected values are from the manual of the command, or worked by hand.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, sample, samplePath, test } from "./playground";

test("it opens on the card's expression, with its three automata", async ({ app, page }) => {
  await app.open();
  await expect(app.field("Language")).toHaveValue("ab(a+bc)*(bc+ca)");
  await expect(app.radio("Textbook")).toBeChecked();
  await expect(app.region("Language")).toContainText("+ is union");
  await expect(page.locator(".choice small")).toHaveText(["13 states", "8 states", "8 states"]);
  await expect(page.locator(".members button").first()).toHaveText("abbc");

  const [states, rows] = [page.locator(".state:has(ellipse)"), page.locator(".transitions tbody tr")];
  await expect(states).toHaveCount(7);
  await page.getByLabel("Draw the trap state").check();
  await expect(states).toHaveCount(8);
  await app.radio("ε-NFA").check();
  await expect(states).toHaveCount(13);
  await expect(rows).toHaveCount(13);
  await app.radio("DFA").check();
  await expect(rows).toHaveCount(8);

  await app.field("Language").fill("a+b");
  await app.radio("Minimal DFA").check();
  const table = () => app.rows("Transition table");
  await expect.poll(table).toEqual(["δ a b", "→ q0 q1 q1", "* q1 trap trap", "trap trap trap"]);
  await app.radio("Regex").check();
  await expect.poll(table).toEqual(["δ a b", "→ q0 q1 trap", "q1 q1 q2", "* q2 trap trap", "trap trap trap"]);
});

test("a word is stepped through by keyboard, forwards and back, with the live states lit", async ({
  app,
  page,
}) => {
  await app.open({ notation: "file", language: sample("closures.txt"), stage: "nfa", word: "bab" });
  const expectLive = async (...names: string[]) => {
    await expect(page.locator(".state.live")).toHaveText(names);
    await expect(page.locator("tr.live th")).toHaveText(names);
  };
  await expectLive("q0", "q1", "q2", "q3");
  await app.field("Word").focus();
  for (const key of ["Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expectLive("q2", "q3", "q4");
  // q0 and q2 read the b, and q4 has an empty move.
  await expect(page.locator(".arrow.taken")).toHaveText(["b", "b", "ε"]);
  await page.keyboard.press("ArrowRight");
  await expectLive("q3", "q4");
  await page.keyboard.press("End");
  await expectLive();
  await expect(app.output("Run")).toHaveText("No state is live rejected");
  await app.button("Back").click();
  await expectLive("q3", "q4");
  await expect(app.output("Run")).toHaveText("In {q3, q4}");
  await app.field("Word").fill("ba");
  await expect(app.output("Run")).toHaveText("In {q3, q4} accepted");
  await app.field("Word").fill("a".repeat(501));
  await expect(page.locator(".notice.error")).toContainText("limit of 500 symbols");
});

test("each construction's working is what the manual shows for `steps`", async ({ app }) => {
  const manual = readFileSync(join(import.meta.dirname, "../../docs/cli.md"), "utf8");
  const shown = [...manual.matchAll(/^\$ automata steps (\w+) (\S+)\n(.*?)(?=^\$ |^```)/gms)];
  const labels = ["ε-closure", "Subsets", "Partitions", "Marking", "Elimination", "Kleene"];
  expect(shown.map((it) => it[1])).toEqual([
    "closure",
    "subset",
    "partition",
    "marking",
    "elimination",
    "kleene",
  ]);
  await app.open();
  for (const [number, [, , argument = "", working]] of shown.entries()) {
    const isFile = argument.startsWith("@");
    await app.radio(isFile ? "Table or file" : "Textbook").check();
    await app.field("Language").fill(isFile ? sample(argument.slice(1)) : argument.slice(1, -1));
    await app.radio(labels[number] ?? "").check();
    await expect.poll(() => app.region("The working").textContent()).toBe(working);
  }
});

test("every export is the same language, and the SVG is its diagram", async ({ app }) => {
  await app.open({ language: "(ab+aab)*" });
  const svg = await app.download("automaton.svg");
  expect(svg).toContain('xmlns="http://www.w3.org/2000/svg"');
  expect([...svg.matchAll(/>(q\d)</g)].map((it) => it[1])).toEqual(["q0", "q1", "q2"]);

  const files = {
    JFLAP: "automaton.jff",
    Table: "table.txt",
    Grammar: "grammar.txt",
    Expression: "expression.txt",
  };
  const texts = [];
  for (const [format, name] of Object.entries(files)) {
    await app.radio(format).check();
    texts.push(await app.download(name));
  }
  expect(texts[0]).toContain("<type>fa</type>");
  expect(texts[2]).toBe("Q0 -> a Q1 | λ\nQ1 -> b Q0 | a Q2\nQ2 -> b Q0\n");
  for (const [number, second] of texts.entries()) {
    const secondNotation = number < 3 ? "file" : "textbook";
    await app.open({ view: "compare", first: "b", second, secondNotation });
    await expect(app.output("Witness")).toHaveText("λ");
    await app.field("First language").fill("(a(b+ab))*");
    await expect(app.region("Verdict")).toContainText("The languages are equal");
  }
});

test("a file is opened, dropped or pasted", async ({ app, page }) => {
  await app.open({ stage: "nfa", word: "abc", step: 1 });
  const table = () => app.rows("Transition table");
  await page.locator("input[type=file]").setInputFiles(samplePath("version-7.jff"));
  await expect.poll(table).toEqual(["δ ab c ε", "→ open pair – –", "pair – done open", "* done – – –"]);
  await expect(app.radio("Table or file")).toBeChecked();
  await expect(page.locator(".arrow.taken")).toHaveText(["ab"]);

  const drop = async (bytes: Buffer) => {
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(text, (it) => it.charCodeAt(0))], "mine.txt"));
      return transfer;
    }, bytes.toString("latin1"));
    await app.field("Language").dispatchEvent("drop", { dataTransfer });
  };
  await drop(Buffer.from("\uFEFF δ  é\r\n→ p  q\r\n* q  p\r\n", "utf16le"));
  await expect.poll(table).toEqual(["δ é", "→ p q", "* q p"]);
  await drop(Buffer.from("S -> a\nS -> é", "latin1"));
  await expect(page.locator(".notice.error")).toContainText("mine.txt: line 2: the file is not valid UTF-8");
  await drop(Buffer.alloc(600_000, "a"));
  await expect(page.locator(".notice.error")).toContainText("limit of 512 KiB");

  await app.radio("Textbook").check();
  await page.evaluate((text) => navigator.clipboard.writeText(text), sample("even-a.grammar"));
  await app.field("Language").press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+v");
  await expect(app.radio("Table or file")).toBeChecked();
  await expect(page.locator(".members button")).toHaveText(["λ", "b", "aa", "bb", "aab", "aba"]);
  await expect(page.locator(".notice")).toHaveCount(0);
});

test("a mistake is marked in its place, with help in the page's terms", async ({ app, page }) => {
  await app.open({ language: "𝜆λ(a+b" });
  await expect(page.locator("mark.error")).toHaveText("(");
  await expect(app.field("Language")).toHaveAttribute("aria-invalid", "true");
  await app.field("Language").fill("[a-z]");
  await expect(page.locator(".notice.error")).toContainText("choose the notation Regex");
  await app.field("Language").fill("(0 U 1)*");
  await expect(page.locator("mark.warning")).toHaveText("U");
  await expect(page.locator(".notice.warning")).toContainText("write ∪ for union");
  await app.field("Alphabet").fill("01");
  await expect(page.locator(".notice.error")).toContainText("add it to the alphabet");
  await app.open({ notation: "file", language: "S -> aS | A\nA -> bB" });
  await expect(page.locator("mark.error")).toHaveText("A -> bB");
});

test("a diagram that is too large says so, and leaves the table", async ({ app, page }) => {
  await app.open({ language: "(a+b)*a(a+b)^9", word: "abbbbbbbbb", step: 10 });
  await expect(app.region("Automaton")).toContainText(
    "1,024 states and 2,048 arrows, this diagram is too large",
  );
  await expect(page.locator(".transitions tbody tr")).toHaveCount(500);
  await expect(app.region("Automaton")).toContainText("The first 500 of 1,024 states");
  await expect(app.output("Run")).toContainText("accepted");
  await app.radio("Marking").check();
  await expect(app.region("Working")).toContainText("the working is cut at 200 KiB");
});

test("an oversized language gets the limit's message, and still has its ε-NFA", async ({ app, page }) => {
  await app.open({ language: "(a+b)*a(a+b)^20", working: "closure" });
  await expect(page.locator(".notice.error")).toContainText(/passes the (work )?limit of \d+/);
  await app.radio("ε-NFA").check();
  await expect(page.locator(".state.live").first()).toBeAttached();
  await expect(page.locator(".notice.error")).toHaveCount(0);
  await app.field("Language").fill(`${"(a+b".repeat(249)}${")".repeat(249)}`);
  await expect(app.region("Automaton")).toContainText("too large to draw");
  await app.field("Language").fill("(".repeat(5000));
  await expect(page.locator(".notice.error")).toContainText("nesting limit");
});
