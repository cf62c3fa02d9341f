// Starting the WebAssembly, and calling it safely.
import packed from "../generated/native-packed.js";
import * as native from "../generated/native.js";
import { LairmindError } from "./errors.js";
import { unpack } from "./unpack.js";

type Runner = (name: string, parameters: string) => void;

let isReady = false;
let panic = "";
/** What runs the behaviours of the lair that is deciding, and what one of them has thrown. */
let deciding: { runner: Runner; thrown: unknown[] } | undefined;

const listener = {
  // An exception must not unwind through the engine, so it waits until that has returned.
  behave(name: string, parameters: string): void {
    const { runner, thrown } = deciding ?? {};
    try {
      if (thrown?.length === 0) runner?.(name, parameters);
    } catch (error) {
      thrown?.push(error);
    }
  },
  panicked(message: string): void {
    panic = message;
  },
};

function start(module: WebAssembly.Module): void {
  if (isReady) return;
  native.initSync({ module });
  native.listen(listener);
  isReady = true;
}

/** Gets Lairmind ready. Call this or `initSync` before anything else. It fetches nothing. */
export async function init(): Promise<void> {
  if (!isReady) start(await WebAssembly.compile(unpack(packed)));
}

/** Like `init`, for a game that cannot wait for a promise. */
export function initSync(): void {
  if (!isReady) start(new WebAssembly.Module(unpack(packed)));
}

/** @internal Does something with the engine, and makes an `Error` of its failure. */
export function guarded<T>(work: () => T): T {
  if (!isReady) throw new LairmindError("invalid", "Lairmind is not ready: first call `await init()` or `initSync()`");
  try {
    return work();
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) throw new LairmindError("internal", `a bug in Lairmind: ${panic || error.message}`);
    if (typeof error !== "string") throw error;
    const { sort, message, file, line } = JSON.parse(error);
    throw new LairmindError(sort, message.replace(/`(max_hp|reaction_ms|summoned_with)`/, camelCase), file, line);
  }
}

function camelCase(name: string): string {
  return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** @internal Like `guarded`, for something that may run behaviours. */
export function running<T>(runner: Runner | undefined, work: () => T): T {
  if (!runner) return guarded(work);
  const [outer, thrown] = [deciding, [] as unknown[]];
  deciding = { runner, thrown };
  try {
    const result = guarded(work);
    if (thrown.length) throw thrown[0];
    return result;
  } finally {
    deciding = outer;
  }
}
