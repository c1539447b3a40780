import { assertEquals } from "@std/assert";
import { changesIn, effectsOf } from "../../lib/effects/mod.ts";
import { findPlace } from "../../lib/place/place.ts";
import { bash, Project } from "../support/project.ts";

const POLICY_DIFF = "--- a/.claude/belay.yaml\n+++ b/.claude/belay.yaml\n@@ -1 +1 @@\n-profiles: []\n+mode: audit\n";

async function changes(project, action) {
  const where = { ...project.host, place: findPlace(project.host, project.dir, project.dir) };
  return changesIn(await effectsOf(typeof action === "string" ? { kind: "shell", command: action } : action, where));
}

const named = (project, effects) => effects.map(({ kind, path }) => `${kind} ${path.slice(project.dir.length + 1)}`);

Deno.test("a patch on disk is judged by the files that it changes, however it is handed over", async () => {
  using project = new Project({ ".claude/belay.yaml": "profiles: []\n", "fix.patch": POLICY_DIFF, "sub/a": "" });
  for (
    const command of [
      "git apply fix.patch",
      "git apply -R --whitespace fix fix.patch",
      "git am < fix.patch",
      "cat fix.patch | git apply -",
      "cp fix.patch /tmp/other && git apply /tmp/other",
      "patch -p1 -i fix.patch",
      "cd sub && patch -d .. -p 1 < ../fix.patch",
    ]
  ) assertEquals(await project.verdicts(bash(command)), ["deny self.files"], command);
  for (const command of ["git apply --check fix.patch", "patch --dry-run -p1 < fix.patch", "git apply missing"]) {
    assertEquals(await project.verdicts(bash(command)), [], command);
  }
});

Deno.test("a diff that git made gives its renames, deletes, new files and edits, and nothing else", async () => {
  const body = "one\ntwo\nthree\nfour\n";
  using project = new Project({ "old name.txt": body, "gone.txt": "x\n", "q.sql": "-- a/CLAUDE.md\nb\n", "run": "r" });
  project.commit();
  project.git("mv", "old name.txt", "new name.txt");
  project.git("rm", "-q", "gone.txt");
  project.write("q.sql", "++ b/CLAUDE.md\nb\n");
  project.write("é.txt", "fresh\n");
  Deno.chmodSync(project.path("run"), 0o755);
  project.git("add", "-A");
  project.write("../all.patch", project.git("diff", "--cached", "-M"));
  const effects = await changes(project, "git apply ../all.patch");
  assertEquals(named(project, effects), [
    "delete gone.txt",
    "delete old name.txt",
    "write new name.txt",
    "write q.sql",
    "write run",
    "write é.txt",
  ]);
  assertEquals(effects[3].edits, [{ from: "-- a/CLAUDE.md\nb\n", to: "++ b/CLAUDE.md\nb\n", all: false }]);
  assertEquals(effects[5].content, "fresh\n");
});

Deno.test("apply_patch gives the same changes as a tool and as a command", async () => {
  using project = new Project();
  const text = [
    "*** Begin Patch",
    "*** Add File: a.txt\n+hello\n+*** Delete File: no.txt",
    "*** Update File: b.txt\n*** Move to: c.txt\n@@ def f():\n-x\n+y",
    `*** Delete File: ${project.dir}/d.txt`,
    "*** End Patch",
  ].join("\n");
  for (const action of [{ kind: "patch", text }, `true; apply_patch <<'EOF'\n${text}\nEOF`, `applypatch '${text}'`]) {
    const effects = await changes(project, action);
    assertEquals(named(project, effects), ["write a.txt", "delete b.txt", "write c.txt", "delete d.txt"]);
    assertEquals(effects[0].content, "hello\n*** Delete File: no.txt\n");
    assertEquals(effects[2].edits, [{ from: "x\n", to: "y\n", all: false }]);
  }
});

Deno.test("a link is a write that names its target, and a hard one counts as a change to the target", async () => {
  using project = new Project({ ".claude/belay.yaml": "profiles: []\n", "sub/a": "" });
  const target = project.path("sub/a");
  for (
    const [command, kind] of [
      ["cp -l sub/a b", "hard"],
      ["link sub/a b", "hard"],
      ["cp -s sub/a b", "symbolic"],
      ["ln -s a sub/b", "symbolic"],
      ["ln -sr sub/a sub/b", "symbolic"],
    ]
  ) assertEquals((await changes(project, command))[0].link, { kind, target }, command);
  for (const command of ["cp -l .claude/belay.yaml h", "cp -al .claude copy", "link .claude/belay.yaml h"]) {
    assertEquals(await project.verdicts(bash(command)), ["deny self.files"], command);
  }
});
