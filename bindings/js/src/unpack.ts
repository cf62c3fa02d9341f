import { inflateSync } from "fflate";

/** The WebAssembly that the build has deflated and put in base 64. */
export function unpack(text: string): Uint8Array<ArrayBuffer> {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = letters.charCodeAt(index);
  return inflateSync(bytes) as Uint8Array<ArrayBuffer>;
}
