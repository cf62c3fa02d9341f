// The keys and buttons that move a player, as the words of a script.

export const PAD = [["nw", "↖"], ["n", "↑"], ["ne", "↗"], ["w", "←"], ["wait", "·"], ["e", "→"], ["sw", "↙"], ["s", "↓"], ["se", "↘"]];

const KEYS = ["y 7 Home", "k 8 ArrowUp", "u 9 PageUp", "h 4 ArrowLeft", ". 5 Clear", "l 6 ArrowRight", "b 1 End", "j 2 ArrowDown", "n 3 PageDown"];
const OTHERS: Record<string, string> = { g: "get", "<": "stairs", ">": "stairs" };

export function moveFor(key: string): string | undefined {
  return PAD[KEYS.findIndex((keys) => keys.split(" ").includes(key))]?.[0] ?? OTHERS[key];
}
