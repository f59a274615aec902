// Runs the engine, as a fresh WASI process for each question.

import { ConsoleStdout, File, OpenFile, WASI } from "@bjorn3/browser_wasi_shim";
import type { Reply } from "../protocol";
import { serve } from "./serve";

/** More than the engine takes, so that it can name its limit with no huge file in memory. */
const MAX_READ_BYTES = 1 << 20;

type Process = Parameters<WASI["start"]>[0];

async function bytesOf(question: unknown): Promise<ArrayBuffer | Uint8Array> {
  if (question instanceof Blob) return question.slice(0, MAX_READ_BYTES).arrayBuffer();
  // Half of a surrogate pair is no text to Rust.
  const mend = (_: string, value: unknown) => (typeof value === "string" ? value.toWellFormed() : value);
  return new TextEncoder().encode(JSON.stringify(question, mend));
}

serve(async ({ task, question, engine }, started) => {
  if (!engine) throw new Error("the job came without the engine");
  const [input, output] = [new File(await bytesOf(question)), new File([])];
  const streams = [new OpenFile(input), new OpenFile(output), ConsoleStdout.lineBuffered(console.error)];
  const wasi = new WASI(["engine", task], [], streams, { debug: false });
  const { exports } = await WebAssembly.instantiate(engine, { wasi_snapshot_preview1: wasi.wasiImport });
  started();
  wasi.start({ exports: exports as Process["exports"] });
  return JSON.parse(new TextDecoder().decode(output.data)) as Reply<unknown>;
});
