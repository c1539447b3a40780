// Writes hooks/built/ from the profiles' tables, so that a new hook is named in one place.
import { CATALOG } from "../lib/belay.ts";
import type { Hook } from "../lib/hook/hook.ts";
import { diskFiles } from "../lib/host/files.ts";
import { ROOT } from "./build/deno.ts";

const ORDERS = [undefined, "late", "last"];

async function find(name: string): Promise<{ hook: Hook; exported: string }> {
  const exports: Record<string, Hook> = await import(new URL(`../hooks/${name}.ts`, import.meta.url).href);
  const exported = Object.keys(exports).find((key) => exports[key].name === name);
  if (!exported) throw new Error(`hooks/${name}.ts exports no hook named "${name}"`);
  return { hook: exports[exported], exported };
}

const all = (await Promise.all(Object.keys(CATALOG.settings).map(find)))
  .sort((a, b) => ORDERS.indexOf(a.hook.order) - ORDERS.indexOf(b.hook.order));

function writeList(file: string, found: typeof all): void {
  const lines = [
    ...found.map(({ hook, exported }) => `import { ${exported} } from "../${hook.name}.ts";`),
    "export const LIST = {",
    ...found.map(({ hook, exported }) => `  "${hook.name}": ${exported},`),
    "};",
  ];
  diskFiles.write(`${ROOT}/hooks/built/${file}`, `${lines.join("\n")}\n`);
}

writeList("list.ts", all);
writeList("core.ts", all.filter(({ hook }) => hook.profiles.includes("core")));
