// Loading code is most of what a hook adds to Deno's own start. So the shared form also holds its bundle cut at each
// dynamic import, and a call loads only the parts that it uses.
import { basename, join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { bundle, bundleInto, withLazyRequire } from "./deno.ts";

const IMPORT = /import ?(?:\{([^}]*)\} ?from ?)?"\.\/(chunk-\w+)\.js";?/g;

/** The chunks that a script imports, directly or not. */
function chunksOf(name: string, parts: ReadonlyMap<string, string>, found = new Set<string>()): Set<string> {
  for (const [, , chunk] of parts.get(name)?.matchAll(IMPORT) ?? []) {
    if (!found.has(chunk)) chunksOf(`${chunk}.js`, parts, found.add(chunk));
  }
  return found;
}

/** Joins chunks into one file, because each file costs a lookup in Deno's caches. The other parts then import from that. */
async function joinChunks(chunks: ReadonlySet<string>, name: string, parts: Map<string, string>): Promise<void> {
  const folder = Deno.makeTempDirSync();
  const exports = new Set<string>();
  for (const [file, script] of parts) {
    if (chunks.has(basename(file, ".js"))) {
      diskFiles.write(join(folder, file), script);
      parts.delete(file);
      continue;
    }
    parts.set(
      file,
      script.replace(IMPORT, (whole, bindings = "", chunk: string) => {
        if (!chunks.has(chunk)) return whole;
        const renamed = (bindings as string).split(",").filter(Boolean).map((binding) => {
          const [exported, local = exported] = binding.trim().split(" as ");
          const unique = `${chunk.slice("chunk-".length)}_${exported}`.replace(/^\d/, "_$&");
          exports.add(`export { ${exported} as ${unique} } from "./${chunk}.js";`);
          return `${unique} as ${local}`;
        });
        return renamed.length ? `import{${renamed}}from"./${name}";` : "";
      }),
    );
  }
  diskFiles.write(join(folder, "entry.js"), [...exports].join("\n"));
  parts.set(name, await bundle(join(folder, "entry.js")));
  Deno.removeSync(folder, { recursive: true });
}

/** The bundler leaves a regular expression's letters as they are, and for one of them V8 doubles the whole text's size. */
function inAscii(script: string): string {
  return script.replace(
    /\\?([\x80-\uffff])|\\\\/g,
    (whole, letter?: string) => letter ? `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}` : whole,
  );
}

/** An entry point's bundle in parts, by file name. `main.js` starts it. */
export async function bundleParts(entry: string): Promise<Map<string, string>> {
  const folder = Deno.makeTempDirSync();
  await bundleInto(["--code-splitting", "--outdir", folder], entry);
  const parts = new Map(
    diskFiles.list(folder).map(({ name }) => [
      name === `${basename(entry, ".ts")}.js` ? "main.js" : name,
      // Deno loads every dynamic import whose name it can see before it starts, needed or not.
      withLazyRequire(Deno.readTextFileSync(join(folder, name))).replace(
        /\bimport\(("\.\/[^"]+")\)/g,
        "import(import.meta.resolve($1))",
      ),
    ]),
  );
  Deno.removeSync(folder, { recursive: true });
  await joinChunks(chunksOf("main.js", parts), "base.js", parts);
  return new Map([...parts].map(([name, script]) => [name, inAscii(script)]));
}
