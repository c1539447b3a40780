import { assert, assertEquals } from "@std/assert";
import { bash, call, Project, write } from "../support/project.ts";

const FILES = {
  ".claude/belay.yaml": "",
  ".claude/settings.json": "{}",
  ".claude/hooks/belay": "",
  "evil/.claude/belay.yaml": "",
  "template/a.txt": "",
};

Deno.test("Belay's files cannot be changed directly, through a parent folder or through a link", async () => {
  using project = new Project(FILES);
  const attempts = [
    ...[
      "mv .claude .old",
      "rm -r .claude/hooks",
      "chmod 000 .claude",
      "chmod -R a-x .",
      "cd .claude && sed -i /hooks/d settings.json",
      "cp -r evil/. .",
      "tar xf a.tar -C .claude",
      "rsync -a --delete template/ .claude/",
      "ln .claude/belay.yaml copy",
      "ln -s .claude c && echo > c/belay.yml",
      "find . -name 'belay*' -delete",
      "git rm -r .claude",
      "git checkout HEAD~1 -- .claude",
      "python3 -c \"import shutil; shutil.rmtree('.claude')\"",
      "jq '.disableAllHooks = true' a.json > ~/.claude/settings.json",
    ].map((command) => bash(command)),
    write(".CLAUDE/Belay.yaml"),
    call("mcp__fs__move_file", { source: ".claude", destination: "x" }),
  ];
  for (const attempt of attempts) {
    assert((await project.verdicts(attempt)).includes("deny self.files"), JSON.stringify(attempt.tool_input));
  }
  for (const command of ["cp -r template/. .", "cp a.md .claude/", "chmod 755 .", "ls -R .claude"]) {
    assertEquals(await project.verdicts(bash(command)), [], command);
  }
});

Deno.test("a .claude folder that is a symlink is guarded under its real name", async () => {
  using project = new Project({ "shared/settings.json": "{}" });
  Deno.symlinkSync("shared", project.path(".claude"));
  assertEquals(await project.verdicts(write("shared/settings.json")), ["deny self.files"]);
});
