import { assert, assertEquals } from "@std/assert";
import { dirname, join, relative } from "@std/path";
import { CATALOG } from "../lib/belay.ts";
import { diskFiles } from "../lib/host/files.ts";
import { walkTree } from "../lib/paths/walk.ts";
import { ROOT } from "./support/project.ts";

// The diagram in docs/architecture.md is the order: each entry may import only those before it.
const [, diagram] = /```text\n(plumbing[^`]*)```/.exec(diskFiles.read(join(ROOT, "docs/architecture.md")));
const ORDER = diagram.trim().split("\n").flatMap((line) => line.replace(/^\S+\s+/, "").split(" < "));
const START = "lib/runner/main.ts";

const sources = ["lib", "hooks", "cli", "tools"]
  .flatMap((top) => walkTree(diskFiles, join(ROOT, top), 5000, (name) => name === "built"))
  .filter((path) => path.endsWith(".ts"))
  .map((path) => ({ path: relative(ROOT, path), text: diskFiles.read(path) }));
const imports = sources.flatMap(({ path, text }) =>
  [...text.matchAll(/^(?!\s*['`]).*?(?:from |import\(|^import )"(\.[^"]+\.ts)"/gm)]
    .map(([, target]) => [path, join(dirname(path), target)])
);
const entryOf = (path) => path === START ? "runner/main.ts" : path.replace(/^lib\//, "").split("/")[0];
const holding = (pattern, among) =>
  sources.filter(({ path, text }) => among.test(path) && pattern.test(text)).map(({ path }) => path);

Deno.test("the diagram names every entry of lib/, and no other", () => {
  assertEquals(new Set(sources.map(({ path }) => entryOf(path))), new Set(ORDER));
});

Deno.test("imports follow the order of the diagram", () => {
  assert(imports.length > 500);
  assertEquals(imports.filter(([from, to]) => ORDER.indexOf(entryOf(to)) > ORDER.indexOf(entryOf(from))), []);
});

Deno.test("no profile imports another, except that fleet builds on ops, and none imports a client", () => {
  const room = (path) => /^lib\/(profiles|agents)\/([^/]+)\//.exec(path)?.[2];
  const crossings = imports.filter(([from, to]) =>
    from.startsWith("lib/profiles/") && room(from) && room(to) && room(from) !== room(to) &&
    !(room(from) === "fleet" && room(to) === "ops")
  );
  assertEquals(crossings, []);
});

Deno.test("core's hooks import no profile, and no hook imports a client", () => {
  const core = holding(/profiles: \["core"\]/, /^hooks\//);
  assert(core.includes("hooks/file-guard.ts"));
  assertEquals(
    imports.filter(([from, to]) =>
      (core.includes(from) && to.startsWith("lib/profiles/")) ||
      (from.startsWith("hooks/") && to.startsWith("lib/agents/"))
    ),
    [],
  );
});

Deno.test("no two files import each other, outside the shell walker", () => {
  const edges = new Set(imports.map(String));
  const inWalker = (path) => path.startsWith("lib/effects/shell/");
  assertEquals(imports.filter(([from, to]) => edges.has(`${to},${from}`) && !(inWalker(from) && inWalker(to))), []);
});

Deno.test("the engine names no profile", () => {
  const names = CATALOG.profiles.map(({ name }) => name).join("|");
  assertEquals(holding(new RegExp(`["\`](${names})["\`.]`), /^lib\/(?!profiles|effects\/handlers)/), []);
});

Deno.test("only lib/agents knows a client's JSON and the names of its tools", () => {
  const particular =
    /hookSpecificOutput|\.tool_input|hook_event_name|"(Bash|Read|Write|Edit|Grep|Agent|Monitor)"|mcp__/;
  assertEquals(holding(particular, /^(lib\/(?!agents\/)|hooks\/)/), []);
});

Deno.test("only the runner prints or exits", () => {
  // OpenCode's plugin is a text that Belay writes, and that runs in OpenCode.
  const among = /^(lib\/(?!runner\/|agents\/opencode\/plugin)|hooks\/)/;
  assertEquals(holding(/console\.\w+\(|Deno\.(exit|stdout|stderr)/, among), []);
});
