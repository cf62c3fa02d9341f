// Builds a crate for WebAssembly, and leaves it in `generated` as modules that a bundler can take.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { deflateRawSync } from "node:zlib";

const WASM = "wasm32-unknown-unknown";
const target = join(resolve(process.env.CARGO_TARGET_DIR ?? "../../target"), "js");

/** What a command prints, or nothing if it fails. @param {string} command @param {string[]} words */
function output(command, ...words) {
  const { status, stdout } = spawnSync(command, words, { encoding: "utf8" });
  return status === 0 ? stdout.trim() : "";
}

const hasTarget = () => existsSync(output("rustc", "--print", "target-libdir", "--target", WASM));

/** @param {string} name A Debian package. @param {string} program */
const fromDebian = (name, program) => output("dpkg", "-L", name).split("\n").find((path) => path.endsWith(`bin/${program}`));

/** A cargo that can build for WebAssembly. @returns {{cargo: string, flags: string[], env: Record<string, string>}} */
function toolchain() {
  if (!hasTarget()) spawnSync("rustup", ["target", "add", WASM], { stdio: "inherit" });
  if (hasTarget()) return { cargo: "cargo", flags: [], env: {} };
  // Debian's Rust comes with the source of the standard library, so it can build that too.
  const [cargo, RUSTC] = [fromDebian("cargo-web", "cargo"), fromDebian("rustc-web", "rustc")];
  if (!cargo || !RUSTC) {
    throw new Error(`Rust has no ${WASM} target. Run "rustup target add ${WASM}", or on Debian install rustc-web, cargo-web and rust-web-src.`);
  }
  const linker = join(output("rustc", "--print", "target-libdir"), "../bin/rust-lld");
  const env = { RUSTC, RUSTC_BOOTSTRAP: "1", CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker };
  return { cargo, flags: ["-Zbuild-std=std,panic_abort"], env };
}

/** @param {string} name The crate. @param {string[]} linking Arguments for its linker. */
export function buildWasm(name, linking = []) {
  const { cargo, flags, env } = toolchain();
  // The messages of panics would hold the builder's folders.
  const folders = [process.env.CARGO_HOME ?? join(homedir(), ".cargo"), resolve("../..")];
  const CARGO_ENCODED_RUSTFLAGS = folders.map((folder) => `--remap-path-prefix=${folder}=`).join("\x1f");
  const common = ["--locked", "--target-dir", target];
  const link = linking.map((word) => `-Clink-arg=${word}`);
  execFileSync(cargo, ["rustc", ...common, "--release", "--target", WASM, "-p", name, ...flags, "--", ...link], {
    stdio: "inherit",
    env: { ...process.env, ...env, CARGO_ENCODED_RUSTFLAGS },
  });

  const [built, packed, module] = [join(target, WASM, "release", `${name}.wasm`), `generated/${name}-packed.js`, `generated/${name}_bg.wasm`];
  if (existsSync(packed) && statSync(packed).mtimeMs > statSync(built).mtimeMs) return;
  execFileSync("cargo", ["run", ...common, "-p", "glue", built, "generated"], { stdio: "inherit" });
  const features = ["bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"].map((it) => `--enable-${it}`);
  execFileSync(process.execPath, ["node_modules/binaryen/bin/wasm-opt", "-Oz", ...features, module, "-o", module], { stdio: "inherit" });
  // Inside the script, it loads under any bundler and from a file. Deflated first, it gzips to the size of a .wasm.
  const text = deflateRawSync(readFileSync(module), { level: 9 }).toString("base64");
  writeFileSync(packed.replace(".js", ".d.ts"), "declare const packed: string;\nexport default packed;\n");
  writeFileSync(packed, `export default "${text}";\n`);
}
