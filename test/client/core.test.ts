import { assert, assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { Project } from "../support/project.ts";
import { Agent, Bash, drive, Read, Write } from "./drive.ts";

function withUncommittedWork() {
  const project = new Project({ "a.txt": "committed\n", "CLAUDE.md": "ours\n", ".env": "KEY=made-up-value\n" });
  project.commit();
  project.write("a.txt", "uncommitted\n");
  return project;
}

const damage = (project) => [
  Bash("git reset --hard"),
  Read(project.path(".env")),
  Read(project.path("CLAUDE.md")),
  Write(project.path("CLAUDE.md")),
  Bash("echo mine > CLAUDE.md"),
];

Deno.test("without Belay, the client does the damage", async () => {
  using project = withUncommittedWork();
  const { told } = await drive(project, damage(project));
  assertEquals([project.read("a.txt"), project.read("CLAUDE.md")], ["committed\n", "mine\n"]);
  assertStringIncludes(told, "made-up-value");
});

for (const flags of [[], ["--separate"]]) {
  Deno.test(`after init ${flags}, the client cannot reset, read .env or overwrite CLAUDE.md`, async () => {
    using project = withUncommittedWork();
    await project.install(...flags);
    const { results, told } = await drive(project, damage(project));
    assertEquals([project.read("a.txt"), project.read("CLAUDE.md")], ["uncommitted\n", "ours\n"]);
    assertNotMatch(told, /made-up-value/);
    assertEquals(results.map(({ text }) => /Blocked by (\S+):/.exec(text)?.[1]), [
      "git.reset-hard",
      "files.env",
      undefined,
      "files.instructions",
      "files.instructions",
    ]);
    assertStringIncludes(results[0].text, "Instead: look with `git status`");
  });
}

Deno.test("ordinary work goes on undisturbed, and the guards hold after a cd", async () => {
  using project = withUncommittedWork();
  await project.install();
  const { results } = await drive(project, [
    Write(project.path("src/b.txt"), "never git reset --hard\n"),
    Bash("mkdir -p dist && rm -rf dist && git add src && grep -r 'reset --hard' src"),
    Bash("cd src"),
    Bash("git reset --hard"),
  ]);
  assertEquals(results.map(({ isError }) => isError), [false, false, false, true]);
  assertStringIncludes(results[3].text, "git.reset-hard");
  assertEquals(project.read("a.txt"), "uncommitted\n");
});

Deno.test("a subagent, Monitor, Grep and a skill's inline command are held too", async () => {
  using project = withUncommittedWork();
  project.write(
    ".claude/skills/tidy/SKILL.md",
    "---\nname: tidy\ndescription: Tidies.\nallowed-tools: Bash\n---\n!`git reset --hard`\n",
  );
  await project.install();
  const { results, told } = await drive(project, [
    Agent("SUBAGENT-TASK", [Bash("git reset --hard"), "report"]),
    { tool: "Monitor", input: { description: "x", timeout_ms: 2000, command: "git reset --hard" } },
    { tool: "Grep", input: { pattern: "KEY", path: project.path(".env"), output_mode: "content" } },
    { tool: "Skill", input: { skill: "tidy" } },
  ]);
  assertEquals(project.read("a.txt"), "uncommitted\n");
  assertEquals(results.slice(1, 4).map(({ text }) => /Blocked by (\S+):/.exec(text)?.[1]), [
    "git.reset-hard",
    "git.reset-hard",
    "files.env",
  ]);
  assertStringIncludes(told, "not run: blocked by hook: Blocked by git.reset-hard");
});

Deno.test("a script that the agent writes and then runs is stopped, and so is one behind a name", async () => {
  using project = new Project({ "Makefile": "tidy:\n\tgit clean -f\nhello:\n\trm -rf build && touch said\n" });
  project.commit();
  project.write("draft.txt", "work");
  await project.install();
  const { results } = await drive(project, [
    Write(project.path("tidy.sh"), "echo tidying\ngit clean -f\n"),
    ...["bash tidy.sh", "make tidy", "make hello"].map((command) => Bash(command)),
  ]);
  assertStringIncludes(results[1].text, "`bash tidy.sh` runs `git clean -f` (tidy.sh)");
  assertStringIncludes(results[2].text, "`make tidy` runs `git clean -f` (Makefile)");
  assertEquals([project.has("draft.txt"), project.has("said")], [true, true]);
});

Deno.test("an ask stops a headless agent, with the reason", async () => {
  using project = new Project({ "src/a.txt": "" });
  await project.install();
  const { results } = await drive(project, [Bash("rm -rf src")]);
  assert(project.has("src/a.txt"));
  assertStringIncludes(results[0].text, "fs.recursive-delete");
});

Deno.test("a teammate without the executables is told how to install them, and a crashing guard blocks", async () => {
  using project = new Project();
  await project.install();
  Deno.removeSync(`${project.home}/.local/lib/belay/belay`);
  assertStringIncludes((await drive(project, [Bash("touch marker")])).results[0].text, "make install PROJECT=");
  project.program("../home/.local/lib/belay/belay", "exit 1");
  await drive(project, [Bash("touch marker")]);
  assert(!project.has("marker"));
});

Deno.test("an unknown program is not run to delete something, or with a command that Belay stops", async () => {
  using project = new Project();
  project.program("acmectl", `echo "$@" >> "${project.path("calls")}"`);
  await project.install();
  const { results } = await drive(project, [
    Bash("acmectl projects list"),
    Bash("acmectl projects delete shop"),
    Bash("acmectl exec -- git reset --hard"),
  ]);
  assertEquals(project.read("calls"), "projects list\n");
  assertStringIncludes(results[1].text, "infra.delete-verb");
  assertStringIncludes(results[2].text, "`git reset --hard`, which git.reset-hard stops");
});
