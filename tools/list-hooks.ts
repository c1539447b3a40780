// Writes hooks/built/ from the profiles' tables, so that a new hook is named in one place.
import { CATALOG } from "../lib/belay.ts";
import { type Hook, isPrivileged } from "../lib/hook/hook.ts";
import { diskFiles } from "../lib/host/files.ts";
import { ROOT } from "./build/deno.ts";

const ORDERS = [undefined, "late", "last"];

// Hooks load in sets, so that a call pays neither for hooks it does not use nor for one load a hook.
function setOf(hook: Hook): string {
  if (isPrivileged(hook)) return hook.events.PreToolUse ? "apart" : "others";
  if (!hook.events.PreToolUse) return hook.profiles.includes("core") ? "core-after-calls" : "others";
  return hook.profiles.includes("core") ? "core" : "before-calls";
}

async function find(name: string): Promise<{ hook: Hook; exported: string }> {
  const exports: Record<string, Hook> = await import(new URL(`../hooks/${name}.ts`, import.meta.url).href);
  const exported = Object.keys(exports).find((key) => exports[key].name === name);
  if (!exported) throw new Error(`hooks/${name}.ts exports no hook named "${name}"`);
  return { hook: exports[exported], exported };
}

const all = (await Promise.all(Object.keys(CATALOG.settings).map(find)))
  .sort((a, b) => ORDERS.indexOf(a.hook.order) - ORDERS.indexOf(b.hook.order));
const write = (name: string, lines: string[]): void =>
  diskFiles.write(`${ROOT}/hooks/built/${name}.ts`, `${lines.join("\n")}\n`);

for (const [set, members] of Map.groupBy(all, ({ hook }) => setOf(hook))) {
  write(set, members.map(({ hook, exported }) => `export { ${exported} } from "../${hook.name}.ts";`));
}
const listeners: Record<string, [string, readonly string[]][]> = {};
for (const { hook } of all) {
  for (const event of Object.keys(hook.events)) (listeners[event] ??= []).push([hook.name, hook.profiles]);
}
write("list", [
  'import * as core from "./core.ts";',
  "export const LOADERS = {",
  ...all.map(({ hook, exported }) => {
    const set = setOf(hook) === "core" ? "core" : `(await import("./${setOf(hook)}.ts"))`;
    return `  "${hook.name}": async () => ${set}.${exported},`;
  }),
  "};",
  `export const LISTENERS: Record<string, [string, string[]][] | undefined> = ${JSON.stringify(listeners)};`,
]);
