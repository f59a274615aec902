// Finds Chromium: the one that `CHROMIUM` names, or the first on the path, or else Playwright's own.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const folders = (process.env.PATH ?? "").split(delimiter);
const places = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
  folders.map((it) => join(it, name)),
);

export const launchOptions = { executablePath: process.env.CHROMIUM ?? places.find((it) => existsSync(it)) };
