// Runs a module that was built with `runner.rs`: `node run.mjs MODULE [SKIPPED…]`. A test is left
// out if its name holds one of the further arguments.

import { readFileSync } from "node:fs";
import { basename } from "node:path";

const [path, ...skipped] = process.argv.slice(2);
const say = (line) => console.log(`${basename(path)} [${process.uptime().toFixed(1)} s] ${line}`);
const text = (start, length) => Buffer.from(instance.exports.memory.buffer, start >>> 0, length).toString();

let count = 0;
const host = {
  starts(...place) {
    const name = text(...place);
    if (skipped.some((part) => name.includes(part))) return false;
    say(name);
    count += 1;
    return true;
  },
  panicked: (...place) => say(text(...place)),
};
const { instance } = await WebAssembly.instantiate(readFileSync(path), { host });
if (instance.exports.main(0, 0) !== 0 || count === 0) throw new Error("the tests did not run");
say(`${count} tests passed`);
