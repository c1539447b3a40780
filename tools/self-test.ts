// Usage: self-test.ts [FOLDER]
// Tries every executable in a folder, such as an unpacked archive. Default: dist/.
import { resolve } from "@std/path";
import { DIST, runMain } from "./build/deno.ts";
import { executablesIn } from "./build/executables.ts";
import { selfTest } from "./build/self-test.ts";

await runMain(async () => {
  const folder = resolve(Deno.args[0] || DIST);
  const names = executablesIn(folder);
  if (!names.length) throw new Error(`${folder} holds none of Belay's executables.`);
  await selfTest(folder, names);
  console.log(`${names.length} executables passed the self-test.`);
});
