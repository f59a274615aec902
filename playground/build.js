// Builds the page into `dist/`, which any static host can serve.
//   --serve [--port N]   and serves it to this machine, rebuilding the TypeScript on each load
//   --dev                with an engine that is quick to build and slow to run

import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { context } from "esbuild";

const TARGET = "wasm32-unknown-unknown";
const here = import.meta.dirname;
const dist = join(here, "dist");
const { values: options } = parseArgs({
  options: { serve: { type: "boolean" }, port: { type: "string" }, dev: { type: "boolean" } },
});

/** @type {(program: string, args: string[], fix: string) => string} */
function run(program, args, fix) {
  try {
    return execFileSync(program, args, { cwd: here, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
  } catch {
    console.error(`error: \`${program} ${args.join(" ")}\` failed\nhelp: ${fix}`);
    process.exit(1);
  }
}

function buildEngine() {
  const library = run(
    "rustc",
    ["--print", "target-libdir", "--target", TARGET],
    "install Rust 1.88 or later",
  );
  if (!existsSync(library.trim())) {
    run("rustup", ["target", "add", TARGET], `install Rust's standard library for ${TARGET}`);
  }
  const folder = resolve(process.env.CARGO_TARGET_DIR ?? join(here, "../target"));
  // A desktop's stack, since the parsers' limit on nesting is set for one.
  const flags = `target.${TARGET}.rustflags=["-Ctarget-feature=+simd128","-Clink-arg=-zstack-size=8388608"]`;
  const args = ["build", "--target", TARGET, "--target-dir", folder, "--config", flags];
  run("cargo", options.dev ? args : [...args, "--release"], "see Cargo's message above");
  mkdirSync(dist, { recursive: true });
  copyFileSync(
    join(folder, TARGET, options.dev ? "debug" : "release", "engine.wasm"),
    join(dist, "engine.wasm"),
  );
}

buildEngine();
const bundler = await context({
  absWorkingDir: here,
  entryPoints: ["index.html", "icon.svg", "main.tsx", "styles/main.css", "work/*.worker.ts"].map(
    (it) => `src/${it}`,
  ),
  entryNames: "[name]",
  loader: { ".html": "copy", ".svg": "copy" },
  outdir: dist,
  bundle: true,
  format: "esm",
  minify: true,
  charset: "utf8",
});
await bundler.rebuild();
if (options.serve) {
  const chosen = options.port === undefined ? {} : { port: Number(options.port) };
  const { port } = await bundler.serve({ host: "127.0.0.1", servedir: dist, ...chosen });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
} else {
  await bundler.dispose();
}
