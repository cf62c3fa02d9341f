// A scenario as the end of a link: deflated, in base 64.
import { deflateSync, Inflate, strToU8 } from "fflate";

const MOST_BYTES = 200_000;
/** So little is inflated at a time that a link of gigabytes is caught early. */
const CHUNK = 256;

export function toHash(text: string): string {
  const letters = Array.from(deflateSync(strToU8(text), { level: 9 }), (byte) => String.fromCharCode(byte));
  return `#s=${btoa(letters.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Throws an `Error` that says what is wrong with the link. */
export function fromHash(hash: string): string {
  const parts: Uint8Array[] = [];
  let size = 0;
  try {
    const bytes = Uint8Array.from(atob(hash.slice(3).replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
    const stream = new Inflate((part) => (size += parts[parts.push(part) - 1].length));
    for (let at = 0; at < bytes.length && size <= MOST_BYTES; at += CHUNK) stream.push(bytes.subarray(at, at + CHUNK), at + CHUNK >= bytes.length);
  } catch {
    throw new Error("This link is damaged, or was cut short.");
  }
  if (size > MOST_BYTES) throw new Error(`This link holds more than the ${MOST_BYTES / 1000} kB that the playground reads.`);
  const decoder = new TextDecoder();
  return parts.map((part) => decoder.decode(part, { stream: true })).join("");
}
