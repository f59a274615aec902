// Prints Markdown tables of speed or size as WebAssembly, beside the `regex` crate.
//   node benches/wasm/measure.mjs speed [PREFIX…]    the workloads whose names start so, or all
//   node benches/wasm/measure.mjs size

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

/** How often the program without vectors and the one with them take turns. */
const TURNS = 3;
const root = join(import.meta.dirname, "../..");
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** Builds a program and gives its path. Peers get the vectors too. */
function build(program, target, profile, features, hasVectors) {
  const folder = join(root, "target/wasm-benches");
  // Each set of flags has a profile of its own, so that neither build displaces the other.
  const named = hasVectors ? `${profile}-simd128` : profile;
  const args = ["build", "-q", "--bin", program, "--features", features.join(), "--target", target];
  const inherits = hasVectors ? ["--config", `profile.${named}.inherits="${profile}"`] : [];
  execFileSync("cargo", [...args, ...inherits, "--profile", named, "--target-dir", folder], {
    cwd: import.meta.dirname,
    env: { ...process.env, RUSTFLAGS: hasVectors ? "-Ctarget-feature=+simd128" : "" },
    stdio: "inherit",
  });
  return join(folder, target, named, `${program}.wasm`);
}

function speed(prefixes) {
  const programs = [false, true].map((v) => build("speed", "wasm32-wasip1", "release", ["speed"], v));
  // Only the optimizing compiler runs, as it does once code is hot.
  const node = ["--no-warnings", "--no-liftoff", join(import.meta.dirname, "wasi.mjs")];
  const run = (...args) => execFileSync(process.execPath, [...node, ...args], { encoding: "utf8" }).trim();
  const isWanted = (name) => prefixes.length === 0 || prefixes.some((it) => name.startsWith(it));
  const figures = (ratios) => ratios.map((ratio) => ratio.toFixed(ratio < 9.95 ? (ratio < 1 ? 2 : 1) : 0));

  row("Workload", "Gain from `simd128`", "Over `regex`, without", "Over `regex`, with");
  row("---", "---:", "---:", "---:");
  const sets = new Map();
  for (const name of run(programs[0]).split("\n").filter(isWanted)) {
    const turns = Array.from({ length: TURNS }, () => programs.map((it) => run(it, name).split(" ")));
    const best = (program) => [0, 1].map((engine) => Math.min(...turns.map((it) => Number(it[program][engine]))));
    const [plain, vectors] = [best(0), best(1)];
    const ratios = [plain[0] / vectors[0], plain[1] / plain[0], vectors[1] / vectors[0]];
    row(name, ...figures(ratios));
    const [set] = name.split("/");
    sets.set(set, [...(sets.get(set) ?? []), ratios]);
  }
  for (const [set, rows] of sets) {
    const mean = (column) => rows.reduce((all, ratios) => all * ratios[column], 1) ** (1 / rows.length);
    row(`*${set}, geometric mean*`, ...figures([0, 1, 2].map(mean)));
  }
}

function size() {
  const bytes = (features) => {
    const module = readFileSync(build("size", "wasm32-unknown-unknown", "small", features, true));
    return [module.length, gzipSync(module, { level: 9 }).length];
  };
  const empty = bytes([]);
  const added = (features) => {
    const [plain, gzipped] = bytes(features).map((length, at) => Math.round((length - empty[at]) / 1024));
    return `${plain} (${gzipped})`;
  };
  row("KiB (gzipped)", "automata", "regex", "regex-lite");
  row("---", "---:", "---:", "---:");
  for (const use of ["validator", "ascii", "unicode"]) {
    row(use, added([use]), added([use, "regex"]), added([use, "regex-lite"]));
  }
}

const [what, ...prefixes] = process.argv.slice(2);
if (what === "speed") speed(prefixes);
else if (what === "size") size();
else {
  console.error("usage: node measure.mjs speed [PREFIX…] | size");
  process.exitCode = 2;
}
