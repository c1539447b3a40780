import { assertEquals } from "@std/assert";
import { dirname, join, relative } from "@std/path";
import { diskFiles } from "../lib/host/files.ts";
import { walkTree } from "../lib/paths/walk.ts";
import { ROOT } from "./support/project.ts";

const LAYERS = ["lib", "hooks", "cli", "tools"];
const sources = LAYERS.flatMap((layer) => walkTree(diskFiles, join(ROOT, layer), 5000, () => false))
  .filter((path) => path.endsWith(".ts")).map((path) => ({ path: relative(ROOT, path), text: diskFiles.read(path) }));
const layerOf = (path) => LAYERS.indexOf(path.split("/")[0]);

Deno.test("imports point one way: cli, hooks, lib", () => {
  const upward = sources.flatMap(({ path, text }) =>
    [...text.matchAll(/(?:from |import\()"(\.[^"]+)"/g)].filter(([, target]) =>
      layerOf(join(dirname(path), target)) > layerOf(path)
    ).map(() => path)
  );
  assertEquals(upward, []);
});

Deno.test("only the runner prints or exits, and only lib/protocol knows the client's JSON", () => {
  const offenders = (pattern, home) =>
    sources.filter(({ path, text }) => /^(lib|hooks)/.test(path) && !path.startsWith(home) && pattern.test(text)).map((
      { path },
    ) => path);
  assertEquals(offenders(/console\.\w+\(|Deno\.(exit|stdout|stderr)/, "lib/runner/"), []);
  assertEquals(offenders(/hookSpecificOutput|\.tool_input|hook_event_name/, "lib/protocol/"), []);
});
