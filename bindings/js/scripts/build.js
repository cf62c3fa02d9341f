// Builds the package into `dist`, and the playground into `playground/dist`. Name `library` or `playground` for one alone.
import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildWasm } from "./wasm.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
// Standard output is left to `npm pack`, which prints a file's name there.
if (!existsSync("node_modules/esbuild")) execSync("npm ci --include=dev --no-audit --no-fund", { stdio: ["ignore", 2, 2] });
const { buildSync } = await import("esbuild");

/** @param {string} entry @param {import("esbuild").BuildOptions} options */
function bundle(entry, options = {}) {
  const { outputFiles } = buildSync({ entryPoints: [entry], bundle: true, minify: true, platform: "browser", target: "es2022", format: "iife", write: false, ...options });
  return outputFiles?.[0].text ?? "";
}

/** @param {string} path @param {string} text */
function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  console.error(`${path}: ${Math.ceil(gzipSync(text).length / 1000)} kB gzipped`);
}

function library() {
  buildWasm("native");
  rmSync("dist", { recursive: true, force: true });
  write("dist/lairmind.js", bundle("src/index.ts", { format: "esm", keepNames: true }));
  const footer = { js: 'if (typeof module === "object") module.exports = Lairmind;' };
  write("dist/global/lairmind.js", bundle("src/index.ts", { globalName: "Lairmind", keepNames: true, footer }));
  writeFileSync("dist/global/package.json", '{ "type": "commonjs" }\n');
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--emitDeclarationOnly", "--outDir", "dist/types"], { stdio: "inherit" });
  cpSync("dist/types", "dist/global/types", { recursive: true });
}

function playground() {
  buildWasm("playground", [`--max-memory=${512 << 20}`]);
  const web = "../../crates/lairmind-inspect/web";
  /** @type {Record<string, string>} */
  const parts = {
    "/* STYLE */": [`${web}/viewer.css`, "playground/style.css"].map((path) => readFileSync(path, "utf8")).join(""),
    "<!-- VIEWER -->": readFileSync(`${web}/viewer.html`, "utf8"),
    "/* SCRIPT */": bundle("playground/main.ts", { define: { WORKER: JSON.stringify(bundle("playground/worker.ts")) } }),
  };
  const page = readFileSync("playground/index.html", "utf8");
  write("playground/dist/index.html", page.replace(/\/\* [A-Z]+ \*\/|<!-- [A-Z]+ -->/g, (mark) => parts[mark]));
}

if (process.argv[2] !== "playground") library();
if (process.argv[2] !== "library") playground();
