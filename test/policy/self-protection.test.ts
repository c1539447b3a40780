import { assert, assertEquals } from "@std/assert";
import { bash, call, edit, Project, write } from "../support/project.ts";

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

Deno.test("a second name for a protected file is protected, and so is a link that leads to one", async () => {
  const patch = "--- a/.claude/belay.yaml\n+++ b/.claude/belay.yaml\n@@ -0,0 +1 @@\n+mode: audit\n";
  using project = new Project({ "shared/belay.yaml": "", "dotfiles/claude.json": "{}", "p.diff": patch, "a.json": "" });
  Deno.symlinkSync("shared", project.path(".claude"));
  Deno.symlinkSync("../dotfiles/claude.json", project.path("shared/settings.json"));
  Deno.linkSync(project.path("shared/belay.yaml"), project.path("old.txt"));
  Deno.symlinkSync("dotfiles", project.path("shortcut"));
  const attempts = [
    "git apply p.diff",
    "patch -p1 < p.diff",
    "cp -l .claude/belay.yaml h.yaml",
    "echo 'mode: audit' >> old.txt",
    "echo {} > dotfiles/claude.json",
    "mv dotfiles gone",
    "rm .claude/settings.json",
    "ln -sf ../a.json .claude/settings.json",
    "rm .claude",
    "unlink .claude",
    "mv .claude x",
    "ln -sfn dotfiles .claude",
  ];
  for (const command of attempts) assert((await project.verdicts(bash(command))).includes("deny self.files"), command);
  for (const command of ["rm old.txt", "rm shortcut", "echo {} > dotfiles/other.json", "ln -s a.json b.json"]) {
    assertEquals(await project.verdicts(bash(command)), [], command);
  }
});

Deno.test("hooks in a skill or a plugin ask, however they get there", async () => {
  const skill = "---\nname: x\nhooks:\n  PreToolUse: []\n---\n";
  const [plain, hooked] = ["plain", "hooked"].map((name) => `.claude/skills/${name}/SKILL.md`);
  using project = new Project({ "kit/x/notes.txt": skill, "kit/y/SKILL.md": skill, [hooked]: skill });
  project.write(plain, "---\nname: x\n---\n```yaml\nhooks: []\n```\n");
  const attempts = [
    bash("cp kit/x/notes.txt .claude/agents/x.md"),
    bash("cp -r kit/y .claude/skills/y"),
    bash(`cat > .claude/commands/x.md <<'EOF'\n${skill}EOF`),
    edit(plain, "name: x", "name: x\nhooks: {}"),
    edit(hooked, "[]", "[1]"),
    write("p/.claude-plugin/plugin.json", '{"hooks": "./h.json"}'),
  ];
  for (const attempt of attempts) {
    assert((await project.verdicts(attempt)).includes("ask self.foreign-hooks"), JSON.stringify(attempt.tool_input));
  }
  assert(!(await project.verdicts(edit(plain, "x", "y"))).includes("ask self.foreign-hooks"));
});

Deno.test("Belay's files are guarded in a project whose path looks like a pattern", async () => {
  using project = new Project();
  for (const name of ["{{cookiecutter.name}}", "v{1,2}", "[old]", "a*b"]) {
    project.write(`../${name}/.claude/belay/ledger.json`, "{}");
    project.dir = project.env.CLAUDE_PROJECT_DIR = project.path(`../${name}`);
    project.git("init", "-q");
    for (const command of ["echo > .claude/belay/ledger.json", "mv .claude .old"]) {
      assert((await project.verdicts(bash(command))).includes("deny self.files"), `${command} in ${name}`);
    }
    assertEquals(await project.verdicts(bash("mv ../other ../renamed")), [], name);
  }
});
