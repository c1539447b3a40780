import { assertEquals } from "@std/assert";
import { assertHolds, assertNoneLost, pinned } from "./pinned.ts";

const LIB = new URL("../../lib/", import.meta.url);

pinned("the example hook of docs/extending.md loads, and objects above its limit", async (site, release) => {
  // Its imports are resolved as if it lay in hooks/. One that has moved, or lost a name, fails to load.
  site.write("wide-change.ts", release.read("example-hook.ts").replaceAll('from "../lib/', `from "${LIB}`));
  const { wideChange } = await import(`file://${encodeURI(site.path("wide-change.ts"))}`);
  assertNoneLost(Object.keys(wideChange.events), ["PreToolUse", "PreSkillShellCommand"]);
  assertEquals(wideChange.permissions, ["read", "write", "env"]);

  const policy = { settings: (hook) => ({ "wide-change": { most: 2 } })[hook] };
  const judge = (...kinds) =>
    wideChange.handle({ policy, effects: kinds.map((kind, at) => ({ kind, path: `/${at}`, spelled: `/${at}` })) });
  assertEquals(await judge("write", "delete", "read"), []);
  assertHolds(await judge("write", "delete", "write"), [{
    kind: "objection",
    rule: "quality.wide-change",
    subject: "3 files",
  }]);
});
