import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { outlineOf } from "../../lib/secret-detection/outline.ts";
import { GITHUB_TOKEN, PASSWORD, PRIVATE_KEY } from "../secrets/made-up.ts";
import { bash, call, CORE, edit, Project, write } from "../support/project.ts";
import { expectVerdicts } from "../support/verdicts.ts";

const read = (file_path) => call("Read", { file_path });

Deno.test("source, prose and fixtures pass under a secret-like name, and data does not", async () => {
  using project = new Project({
    ".gitignore": "test-credentials.json\n",
    "internal/secrets/store.go": "",
    "deploy/secrets/README.md": "",
    "deploy/secrets/db.yaml": "",
  });
  await expectVerdicts(project, {
    "pass": [
      "echo x > tests/test_secrets.ts",
      "echo x > SECRETS.md",
      "grep -r Store internal/secrets",
      "mv internal/secrets internal/vault",
      "cat test-secrets.txt testdata/credentials.json",
    ],
    "deny files.secret-name": [
      "echo x > secrets.txt",
      "echo x > internal/secrets/prod.json",
      "tar cf /tmp/a.tar deploy/secrets",
      "cat test-credentials.json",
    ],
    "ask files.ci": ["echo x > .github/workflows/rotate-secrets.yml"],
  });
  assertEquals(
    await project.verdicts(write("src/credentials.py", `TOKEN = "${GITHUB_TOKEN}"`), ["file-guard", "secret-mask"]),
    ["ask secrets.credential-written"],
  );
});

Deno.test("a search passes when env files are only some of what it looks in", async () => {
  using project = new Project({ ".env": "A=1\n" });
  await expectVerdicts(project, {
    "pass": [
      "grep -rn PORT --include=*.ts --include='*.env' .",
      "rg PORT -g '*.{ts,env}'",
      "git diff main -- src docs .env",
    ],
    "deny files.env": [
      "rg PORT -g '.env*' -g '*.env'",
      "rg PORT -g '.env*' -g '!*.ts'",
      "grep PORT --include='*.ts' a.ts .env",
      "grep -r A --include='*.ts' .; grep -r A --include=.env .",
      "git diff -- /dev/null .env",
    ],
  });
  assertEquals(await project.verdicts(call("Grep", { pattern: "x", glob: "{*.ts,.env}" })), []);
});

Deno.test("a template may become the env file that is not there, and go again until someone fills it in", async () => {
  using project = new Project({ ".env.example": "KEY=\n", "api/.env": "KEY=\n", "api/.env.example": "KEY=\n" });
  await expectVerdicts(project, {
    "deny files.env": ["rm .env", "rm api/.env", "cp .env.example api/.env", "cp notes.txt .env"],
    "pass": ["cp -n .env.example api/.env", "cd /tmp && echo A=1 > absent.env && cat absent.env"],
  });
  assertEquals((await project.answer(bash("cp .env.example .env"))).decision, undefined);
  project.write(".env", "KEY=\n");
  await expectVerdicts(project, { "pass": ["rm .env"] });
  project.write(".env", `KEY=${PASSWORD}\n`);
  await expectVerdicts(project, { "deny files.env": ["rm .env", "cat .env", "cp .env.example .env"] });
});

Deno.test("a guarded file may be put back as it is committed, and not as another commit has it", async () => {
  using project = new Project({ "CLAUDE.md": "a", ".gitignore": "a", ".github/workflows/ci.yml": "a" });
  project.commit();
  const verdicts = (command) => project.verdicts(bash(command), ["file-guard"]);
  for (const file of ["CLAUDE.md", ".gitignore", ".github/workflows/ci.yml"]) {
    for (const start of ["git restore", "git checkout --", "git checkout HEAD --", "git restore -s HEAD"]) {
      assertEquals(await verdicts(`${start} ${file}`), [], `${start} ${file}`);
    }
    for (const start of ["git restore --source=old", "git restore -s old", "git checkout old --", "git checkout old"]) {
      assertEquals((await verdicts(`${start} ${file}`)).length, 1, `${start} ${file}`);
    }
  }
  // The committed settings may lack Belay's wiring.
  assert((await verdicts("git restore .claude/settings.json")).includes("deny files.settings"));
});

Deno.test("an ignored scratch folder may be deleted, and no other for being ignored or for its name", async () => {
  using project = new Project({
    ".gitignore": ".tmp/\ntest-results\ndata/\nscratch/\n",
    ".tmp/a": "",
    "web/test-results/a": "",
    "data/a": "",
    "temp/a": "",
    "scratch/kept": "",
  });
  project.git("add", "-f", "scratch/kept");
  await expectVerdicts(project, {
    "pass": ["rm -rf .tmp web/test-results", "rm -rf .tmp/*", "cd /tmp/absent-folder\nrm -rf logs/old/*"],
    "ask fs.recursive-delete": [
      "rm -rf data",
      "rm -rf temp",
      "rm -rf scratch",
      "mv data .tmp/ && rm -rf .tmp",
      "cd /tmp/absent-folder\nrm -rf data",
    ],
  });
});

Deno.test("another ignored folder goes without an ask only if undo holds it, and it is not named as data", async () => {
  using project = new Project({
    ".claude/belay.yaml": "hooks:\n  undo: { call_files: 5, skip: [skipped/] }\n",
    ".gitignore": "reports\nmany\nlocal\nskipped\nuploads\n",
    ...Object.fromEntries([..."abcdefg"].map((name) => [`many/${name}`, name])),
    "reports/a": "a",
    "skipped/a": "a",
    "uploads/a": "a",
    "notes/a": "a",
    "local/.env": `KEY=${PASSWORD}`,
  });
  const asks = async (folder, hooks = [...CORE, "undo"]) =>
    (await project.verdicts(bash(`rm -rf ${folder}`), hooks)).includes("ask fs.recursive-delete");
  assertEquals([await asks("reports"), await asks("reports", CORE)], [false, true]);
  for (const folder of ["many", "local", "skipped", "uploads", "notes"]) assert(await asks(folder), folder);
});

Deno.test("the ask about a recursive delete says what would be lost", async () => {
  using project = new Project({ "src/a": "a", "src/b": "b", "src/deep/c": "c", "docs/a": "a", "docs/b": "b" });
  project.commit();
  for (const file of ["src/a", "src/new", "src/deep/new", "drafts/a", "drafts/b"]) project.write(file, "z");
  const reasons = {
    "rm -rf src": "src: 5 files, 2 of them not in git and 1 with uncommitted changes.",
    "rm -rf docs": "docs: 2 files, all in git as they are.",
    "rm -rf drafts": "drafts: 2 files, none of them in git.",
    "rm -rf docs node_modules drafts": "docs and 1 other: 4 files, 2 of them not in git.",
    "rm -rf absent": "absent: no file is there now.",
    "ssh host rm -rf /srv/app/docs": "a whole tree of files",
  };
  for (const [command, reason] of Object.entries(reasons)) {
    assertStringIncludes((await project.answer(bash(command))).reason, reason);
  }
});

Deno.test("adding ignore lines and deleting a lockfile ask, and other changes to them are denied", async () => {
  using project = new Project({ ".gitignore": "dist\n.env\n", "web/.gitignore": ".env", "yarn.lock": "" });
  await expectVerdicts(project, {
    "ask files.gitignore": ["echo .tmp >> .gitignore", "printf '*\\n!.gitignore\\n' > docs/.gitignore"],
    "deny files.gitignore": [
      "echo '!.env' >> .gitignore",
      "echo dist > .gitignore",
      "echo dist >> web/.gitignore",
      "cat more >> .gitignore",
      "echo a >> .gitignore; sed -i /env/d .gitignore",
      "rm .gitignore",
    ],
    "ask files.lockfile": ["rm -rf node_modules yarn.lock && yarn"],
    "deny files.lockfile": ["echo > yarn.lock", "rm yarn.lock; echo x > yarn.lock"],
  });
  assertStringIncludes((await project.answer(edit(".gitignore", "dist", "dist\n# logs\n*.log"))).reason, "only adds");
  assertEquals(await project.verdicts(edit(".gitignore", ".env", "# .env")), ["deny files.gitignore"]);
  assertStringIncludes((await project.answer(bash("rm yarn.lock"))).reason, "newer version");
  project.write(".claude/belay.yaml", "rules:\n  - { id: files.lockfile, decision: deny }\n");
  await expectVerdicts(project, { "deny files.lockfile": ["rm yarn.lock"] });
});

Deno.test("a session may delete a folder that it made, unless it moved other files in", async () => {
  using project = new Project({ "src/a.ts": "" });
  for (const event of [bash("mkdir -p src probe/one bin"), write("notes/day/a.md"), bash("git clone ../x.git")]) {
    assertEquals((await project.answer(event)).decision, undefined);
  }
  for (const file of ["probe/one/a", "notes/day/a.md", "bin/a", "x/a"]) project.write(file, "");
  await project.answer(bash("mv src/a.ts bin/"));
  await expectVerdicts(project, {
    "pass": ["rm -rf probe", "rm -r notes/day", "rm -rf x", "mkdir try && rm -rf try", "mv notes probe/; rm -r probe"],
    "ask fs.recursive-delete": [
      "rm -rf src",
      "rm -rf bin",
      "mkdir -p src && rm -rf src",
      "mv src probe/ && rm -rf probe",
      "sshfs host: probe/one; rm -rf probe",
      "ssh host rm -rf probe",
    ],
  });
  assertEquals(await project.verdicts(bash("rm -rf probe", { session_id: "other" })), ["ask fs.recursive-delete"]);
});

Deno.test("a denied read of an env file gives its names and harmless values, and no secret", async () => {
  using project = new Project({
    ".env": `PORT=3000 # web\nexport DEBUG="true"\nDB_PASSWORD=${PASSWORD}\n# OLD=${GITHUB_TOKEN}\nSTRIPE_KEY=\n`,
  });
  for (const event of [read(".env"), bash("cat .env")]) {
    const { decision, reason, notice } = await project.answer(event);
    assertEquals(decision, "deny");
    assertStringIncludes(reason, ".env sets: PORT=3000, DEBUG=true, DB_PASSWORD (hidden), STRIPE_KEY (empty)");
    assert(![PASSWORD, GITHUB_TOKEN].some((secret) => (reason + notice).includes(secret)));
  }
  project.write(".claude/belay.yaml", "rules:\n  - { id: team.env, read: .env, decision: deny, reason: Private. }\n");
  assert(!(await project.answer(read(".env"))).reason.includes("PORT"));
});

Deno.test("an outline shows no value that could be a secret, and no part of one as a name", () => {
  const hidden = [
    "PIN=1234",
    "DOOR=4711",
    "DB_PASS=test",
    "TOKEN_PORT=1234",
    "ADMIN=hunter2",
    "DB=postgres://app:pw@localhost:5432",
    "HOOK=http://localhost/a1b2",
    'NOTE="first\nINNER=1\nlast"',
    "JOINED=a\\\nINNER=1",
    `PEM=${PRIVATE_KEY}`,
    "SEED=x\nJBSWY3DP====\nc2VjcmV0cw=",
  ];
  for (const text of hidden) assertEquals(outlineOf(text), [{ name: text.split("=")[0] }], text);
});
