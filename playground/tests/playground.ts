// What the tests share. Every test also fails on an error in the page, a dialog, or a request to
// another host.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import type { State } from "../src/state";

export { expect };

export const samplePath = (name: string) => join(import.meta.dirname, "../../automata-cli/tests/files", name);
export const sample = (name: string) => readFileSync(samplePath(name), "utf8");

class Playground {
  constructor(readonly page: Page) {}

  async open(state: Partial<State> = {}): Promise<void> {
    const pairs = Object.entries(state).map(([key, value]) => [key, String(value)]);
    await this.page.goto(`#${new URLSearchParams(pairs)}`);
  }

  field(name: string): Locator {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  region(name: string): Locator {
    return this.page.getByRole("region", { name, exact: true });
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  radio(name: string): Locator {
    return this.page.getByRole("radio", { name, exact: true });
  }

  output(name: string): Locator {
    return this.page.getByRole("status", { name, exact: true });
  }

  /** The cells of a table, with a space between those of a row. */
  rows(name: string): Promise<string[]> {
    const cells = (rows: Element[]) => rows.map((row) => [...row.children].map((it) => it.textContent));
    const all = this.region(name).locator("tr").evaluateAll(cells);
    return all.then((rows) => rows.map((row) => row.join(" ").trim()));
  }

  async settled(): Promise<void> {
    await expect(this.page.locator("main")).toHaveAttribute("aria-busy", "false");
  }

  async download(name: string): Promise<string> {
    const [file] = await Promise.all([
      this.page.waitForEvent("download"),
      this.button(`Download ${name}`).click(),
    ]);
    expect(file.suggestedFilename()).toBe(name);
    return readFileSync(await file.path(), "utf8");
  }
}

export const test = base.extend<{ app: Playground }>({
  app: async ({ page, context, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("dialog", (dialog) => faults.push(`a dialog: ${dialog.message()}`));
    context.on("request", (request) => {
      if (new URL(request.url()).origin !== new URL(baseURL ?? "").origin) faults.push(request.url());
    });
    await use(new Playground(page));
    expect(faults).toEqual([]);
  },
});
