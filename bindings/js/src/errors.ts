/**
 * - `unknown_key`: nobody has that key.
 * - `invalid`: an argument is wrong, or the call is out of order.
 * - `bad_file`: a bestiary, a save or a trace cannot be read.
 * - `internal`: a bug in Lairmind.
 */
export type ErrorCode = "unknown_key" | "invalid" | "bad_file" | "internal";

/** A call that could not be done. Unless the code is `internal`, nothing has changed. */
export class LairmindError extends Error {
  override name = "LairmindError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    /** For a bad file, its name. */
    readonly file: string | null = null,
    /** For a bad file, the line, from 1. */
    readonly line: number | null = null,
  ) {
    super(message);
  }
}

/** @internal */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "object" && value ? (Array.isArray(value) ? "an array" : "an object") : String(value).slice(0, 60);
}

/** @internal */
export function wrong(name: string, wanted: string, value: unknown): LairmindError {
  return new LairmindError("invalid", `\`${name}\` must be ${wanted}, and is ${value === undefined ? "missing" : show(value)}`);
}
