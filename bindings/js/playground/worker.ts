// Runs scenarios away from the page, which can then stop one that hangs.
import packed from "../generated/playground-packed.js";
import { examples, initSync, Run } from "../generated/playground.js";
import { unpack } from "../src/unpack.js";
import type { Answer, Request } from "./messages.js";

/** After this long a run is shown as far as it has got. */
const PATIENCE_MS = 1500;

initSync({ module: unpack(packed) });
let run: Run | undefined;

function start(text: string, frames: number): boolean {
  const [fresh, end] = [new Run(text), performance.now() + PATIENCE_MS];
  run?.free();
  run = fresh;
  for (let frame = 0; frame < frames && run.step(); frame++) if (performance.now() > end) return false;
  return true;
}

function answer(request: Request): Answer {
  if (request.ask === "examples") return { examples: JSON.parse(examples()) };
  const isWhole = request.ask === "play" || start(request.text, request.ask === "run" ? Infinity : request.frame);
  if (!run) return { error: { message: "the run was lost: start it again", line: null, from: 0, to: 0 } };
  if (request.ask === "take keys") run.take_keys(request.player);
  if (request.ask === "play") run.play(request.move);
  const facts = JSON.parse(run.facts());
  return { outcome: { ...facts, isFull: facts.isFull || !isWhole, run: JSON.parse(run.frames()) } };
}

onmessage = ({ data }: MessageEvent<Request>) => {
  try {
    postMessage(answer(data));
  } catch (error) {
    // Anything but a mistake in the scenario leaves the engine unfit, and the page starts another worker.
    postMessage(typeof error === "string" ? { error: JSON.parse(error) } : null);
  }
};
