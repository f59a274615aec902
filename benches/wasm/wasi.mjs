#!/usr/bin/env -S node --no-warnings
// Runs a program for `wasm32-wasip1` in Node, as Cargo's runner: `wasi.mjs PROGRAM [ARGUMENT…]`.

import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { WASI } from "node:wasi";

// With these calls, Node 20 crashes in a long run of a WASI program.
setFlagsFromString("--no-turbo-fast-api-calls");

const args = process.argv.slice(2);
const wasi = new WASI({ version: "preview1", args, env: process.env, preopens: { "/": "/" } });
const { instance } = await WebAssembly.instantiate(readFileSync(args[0]), wasi.getImportObject());
process.exitCode = wasi.start(instance);
