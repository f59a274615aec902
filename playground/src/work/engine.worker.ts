// Runs the engine, as a fresh instance for each question.

import type { Reply } from "../protocol";
import { serve } from "./serve";

/** More than the engine takes, so that it can name its limit with no huge file in memory. */
const MAX_READ_BYTES = 1 << 20;

/** See `engine/exports.rs`. Addresses come as signed numbers. */
interface Exports extends WebAssembly.Exports {
  memory: WebAssembly.Memory;
  room: (length: number) => number;
  answer: (nameLength: number) => number;
}

async function bytesOf(question: unknown): Promise<Uint8Array> {
  if (question instanceof Blob) return new Uint8Array(await question.slice(0, MAX_READ_BYTES).arrayBuffer());
  // Half of a surrogate pair is no text to Rust.
  const mend = (_: string, value: unknown) => (typeof value === "string" ? value.toWellFormed() : value);
  return new TextEncoder().encode(JSON.stringify(question, mend));
}

serve(async ({ task, question, engine }, started) => {
  if (!engine) throw new Error("the job came without the engine");
  const [name, input] = [new TextEncoder().encode(task), await bytesOf(question)];
  const { memory, room, answer } = (await WebAssembly.instantiate(engine)).exports as Exports;
  const from = (address: number) => new Uint8Array(memory.buffer, address >>> 0);
  const space = from(room(name.length + input.length));
  space.set(name);
  space.set(input, name.length);
  started();
  const reply = from(answer(name.length));
  return JSON.parse(new TextDecoder().decode(reply.subarray(0, reply.indexOf(0)))) as Reply<unknown>;
});
