// Writes dist/ from the sources and the engine: bundle ENGINE.wasm

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { gzipAsync } from "@gfx/zopfli";
import { build } from "esbuild";

interface Package {
  name: string;
  version: string;
  manifest_path: string;
}

const packageFolders = new Set<string>();

/** The name depends on the content, so no cache can join the parts of two versions. */
function emit(stem: string, extension: string, content: Uint8Array): string {
  const name = `${stem}-${createHash("sha256").update(content).digest("hex").slice(0, 10)}.${extension}`;
  writeFileSync(path.join("dist", name), content);
  return name;
}

async function bundled(entry: string, constants: Record<string, string> = {}): Promise<Uint8Array> {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: ["es2022", "safari16.4"],
    loader: { ".curve": "text" },
    define: Object.fromEntries(Object.entries(constants).map(([name, text]) => [name, JSON.stringify(text)])),
  });
  for (const file of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];
    if (folder !== undefined) packageFolders.add(folder);
  }
  return Buffer.concat(outputFiles.map((file) => file.contents));
}

function cargo(...words: string[]): string {
  return execFileSync("cargo", [...words, "--locked"], { encoding: "utf8", maxBuffer: 1 << 26 });
}

function licences(folder: string): string {
  const files = readdirSync(folder).filter((name) => /^(licen[cs]e|copyright)/i.test(name));
  return files.map((name) => readFileSync(path.join(folder, name), "utf8")).join("\n");
}

const engine = process.argv[2];
if (engine === undefined) throw new Error("name the engine's .wasm file");
const target = "wasm32-unknown-unknown";
const { packages } = JSON.parse(cargo("metadata", "--format-version=1", `--filter-platform=${target}`)) as {
  packages: Package[];
};
const linked = cargo("tree", "-p", "algebroid-web", `--target=${target}`, "-e", "normal,no-proc-macro", "--prefix=none");
const crates = packages.filter(({ name, version }) => `\n${linked}`.includes(`\n${name} v${version}`));

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
// The page unpacks the engine itself, since a plain file server compresses nothing. Zopfli saves a twentieth over zlib.
const ENGINE_FILE = emit("engine", "wasm.gz", await gzipAsync(readFileSync(engine), { numiterations: 5 }));
const WORKER_FILE = emit("worker", "js", await bundled("src/worker.ts"));
const fields: Record<string, string> = {
  engine: ENGINE_FILE,
  script: emit("page", "js", await bundled("src/main.ts", { ENGINE_FILE, WORKER_FILE })),
  style: emit("page", "css", await bundled("src/page.css")),
  version: crates.find(({ name }) => name === "algebroid-web")?.version ?? "",
};
const page = readFileSync("src/index.html", "utf8").replace(/\{\{(\w+)\}\}/g, (_, name: string) => fields[name] ?? "");
writeFileSync("dist/index.html", page);

// The licences of the bundled packages travel with their code.
const foreign = crates.filter(({ name }) => !name.startsWith("algebroid")).map((own) => path.dirname(own.manifest_path));
const notices = [...packageFolders, ...foreign].map((folder) => `=== ${path.basename(folder)} ===\n\n${licences(folder)}`);
writeFileSync("dist/licences.txt", [licences(".."), ...notices].join("\n"));
