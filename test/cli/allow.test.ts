import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { bash, Project, write } from "../support/project.ts";

const POLICY = ".claude/belay.yaml";
const decisions = async (project, ...events) => {
  const all = [];
  for (const event of events) {
    all.push((await project.answer(typeof event === "string" ? bash(event) : event)).decision);
  }
  return all;
};

Deno.test("allow shows all of the call that it grants, with what would hide a part of it", async () => {
  using project = new Project({}, { COLUMNS: "80" });
  await project.answer(bash(`git reset --hard; ./deploy.sh ${"x".repeat(400)} \x1b[2K\rls end`));
  assertStringIncludes(
    (await project.belay("allow", "1")).stdout,
    `./deploy.sh ${"x".repeat(400)} \\u001b[2K\\u000dls end`,
  );
});

Deno.test("allow alone offers the latest denial, and grants nothing unasked", async () => {
  using project = new Project();
  await decisions(project, "git clean -f", "git reset --hard", "npm publish");
  assertMatch((await project.belay("allow")).stdout, /git reset --hard[^]*To allow it: belay allow 2\n$/);
  assertEquals(await decisions(project, "git reset --hard"), ["deny"]);
});

Deno.test("allow --always excepts just that command, from just that rule, and keeps the comments", async () => {
  const before = "# ours\r\nrules:\r\n  - id: team.a # why\r\n    run: shipit\r\n";
  using project = new Project({ [POLICY]: before });
  await project.answer(bash("sudo git reset --hard; shipit 'a b' '*'"));
  assertEquals((await project.belay("allow", "1", "--always")).code, 0);
  assertEquals(
    Deno.readTextFileSync(project.path(POLICY)),
    before + `    except_commands:\r\n      - "exactly shipit 'a b' '*'"\r\n` +
      "  - id: git.reset-hard\r\n    except_commands:\r\n      - exactly git reset --hard\r\n",
  );
  assertEquals(await decisions(project, "git reset --hard", "shipit 'a b' '*'"), [undefined, undefined]);
  for (
    const wider of ["git reset --hard HEAD~3", "ssh prod git reset --hard", "shipit 'a b' c", "shipit 'a b' '*' c"]
  ) {
    assertEquals(await decisions(project, wider), ["deny"], wider);
  }
  assertEquals((await project.belay("test")).code, 0);
});

Deno.test("allow --always excepts just that path, and starts a policy if there is none", async () => {
  using project = new Project({ "../home/.config/belay/policy.yaml": "rules: [{ id: team.a, write: app }]" });
  await project.answer(write("app/[id]/a.ts"));
  await project.belay("allow", "1", "--always");
  assertEquals(await decisions(project, write("app/[id]/a.ts"), write("app/i/a.ts"), write("x/app/[id]/a.ts")), [
    undefined,
    "deny",
    "deny",
  ]);
});

Deno.test("allow --always writes nothing that would be wide, hold a secret or pass a lock", async () => {
  const commands = [
    'rm -rf "$(pick)"',
    "rm -rf .",
    "echo 'drop table a' | psql",
    "npm publish --token=hunter2hunter2",
    "git clean -f",
  ];
  for (const command of commands) {
    using project = new Project({ "../managed.yaml": "lock: git.clean" });
    await project.answer(bash(command));
    const { code, stderr } = await project.belay("allow", "1", "--always");
    assertEquals([code, project.has(POLICY)], [1, false], command);
    assertMatch(stderr, /No exception is written|cannot be allowed/);
  }
});
