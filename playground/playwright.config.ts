import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/browser.js";

const PORT = 8743;

export default defineConfig({
  testDir: "tests",
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  // The engine is not optimized here, and no test is about speed.
  timeout: 120_000,
  expect: { timeout: 45_000 },
  use: {
    baseURL: `http://127.0.0.1:${PORT}/`,
    launchOptions,
    permissions: ["clipboard-read", "clipboard-write"],
  },
  webServer: { command: `node build.js --dev --serve --port ${PORT}`, port: PORT, timeout: 600_000 },
});
