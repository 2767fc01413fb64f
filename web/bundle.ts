// Puts the style, the scripts and the module into one HTML file.

import { buildSync } from "esbuild";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const MOST_BYTES = 4_000_000;

function bundled(entry: string, define: Record<string, string> = {}): string {
  const built = buildSync({ entryPoints: [entry], bundle: true, minify: true, charset: "utf8", write: false, define });
  return built.outputFiles.map((file) => file.text).join("");
}

const script = bundled("src/main.ts", { WORKER_SOURCE: JSON.stringify(bundled("src/worker.ts")) });
const parts: Record<string, string> = {
  hash: createHash("sha256").update(script).digest("base64"),
  style: bundled("src/page.css"),
  module: gzipSync(readFileSync("target/bindings/is4_web_bg.wasm"), { level: 9 }).toString("base64"),
  script,
};
const page = readFileSync("src/page.html", "utf8").replace(/\{\{(\w+)\}\}/g, (whole, name: string) => parts[name] ?? whole);
const bytes = Buffer.byteLength(page);
if (bytes > MOST_BYTES) throw new Error(`the page has ${bytes} bytes, and the limit is ${MOST_BYTES}`);
mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.html", page);
console.log(`web/dist/index.html: ${(bytes / 1e6).toFixed(2)} MB`);
