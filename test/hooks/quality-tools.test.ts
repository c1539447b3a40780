import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { readEvent } from "../../lib/agents/claude/event.ts";
import { planRuns } from "../../lib/runner/plan.ts";
import { testNeeding } from "../support/needs.ts";
import { bash, load, Project, write } from "../support/project.ts";
import { TOOLCHAIN, withGo, withNode, withToolchain } from "../support/toolchain.ts";

const GO = { go: "golang-go" };
const PYTEST = {
  "/usr/bin/pytest": "python3-pytest",
  "/usr/lib/python3/dist-packages/pytest_cov": "python3-pytest-cov",
};
const after = (call) => ({ ...call, hook_event_name: "PostToolUse" });
const wrote = (project, path, hook) => project.answer(after(write(path)), [hook]);
const stop = (project) => project.answer({ hook_event_name: "Stop" }, ["test-validator"]);
const untracked = (project) => project.git("status", "--short").split("\n").filter((line) => /^\?\?/.test(line));
const twenty = (line) => Array.from({ length: 20 }, (_, index) => line(index)).join("\n");

async function begin(project) {
  project.commit();
  await project.answer({ hook_event_name: "SessionStart" }, ["test-validator"]);
}

const RUNNERS = {
  vitest: {
    head: 'import { expect, test } from "vitest";\nimport { one } from "./one.js";\n',
    define: (name) => `export const ${name} = () => 1;`,
  },
  jest: { head: 'const { one } = require("./one.js");\n', define: (name) => `exports.${name} = () => 1;` },
};

for (const [runner, { head, define }] of Object.entries(RUNNERS)) {
  const projectWith = (files) =>
    withToolchain(
      new Project({
        ".gitignore": "node_modules\n",
        "package.json": { scripts: { test: runner } },
        "src/one.js": define("one"),
        "src/one.test.js": `${head}test("one", () => expect(one()).toBe(1));\n`,
        "tool.config.js": twenty((n) => define(`c${n}`)),
        ...files,
      }),
    );

  Deno.test(`${runner}: coverage counts a file that no test loads, and leaves nothing in the project`, async () => {
    using project = projectWith({});
    project.write("src/rest.js", twenty((n) => define(`f${n}`)));
    project.commit();
    assertMatch((await stop(project)).reason, /Line coverage is 4.76%[^]*src\/rest.js \(20\)/);
    assertEquals(untracked(project), []);
  });

  Deno.test(`${runner}: old failures and low coverage are reported, and a worktree's tests are not collected`, async () => {
    using project = projectWith({
      "src/rest.js": twenty((n) => define(`f${n}`)),
      "src/old.test.js": `${head}test("old", () => expect(one()).toBe(2));\n`,
    });
    await begin(project);
    project.git("worktree", "add", "-q", ".claude/worktrees/w");
    project.write("src/new.test.js", `${head}test("new", () => expect(one()).toBe(1));\n`);
    const { decision, notice } = await stop(project);
    assertEquals(decision, undefined);
    assertMatch(notice, /as it did before this session[^]*It was 4.76% before/);

    project.write("src/new.test.js", `${head}test("new", () => expect(one()).toBe(3));\n`);
    project.write("src/more.js", twenty((n) => define(`g${n}`)));
    assertMatch((await stop(project)).reason, /Mend only what is new:[^]*new[^]*cover only what this session/);
  });
}

Deno.test("Biome only lays out an edit, fixes the rest at the stop, and is not failed by Belay's own files", async () => {
  const source = (use) => `import {join} from "node:path"\nlet a=1\nexport const one=()=>${use}`;
  using project = withToolchain(
    new Project({
      ".gitignore": "node_modules\n",
      "biome.json": { linter: { rules: { correctness: { noUnusedImports: { level: "error", fix: "safe" } } } } },
      "package.json": { scripts: { test: "vitest run --coverage", lint: "biome check ." } },
      "src/one.test.js": `${RUNNERS.vitest.head}test("one", () => expect(one()).toBe(1));\n`,
    }),
  );
  await project.spawn([`${TOOLCHAIN}/.bin/biome`, "check", "--write", "."]);
  await begin(project);
  project.write("src/one.js", source("a"));
  await wrote(project, "src/one.js", "auto-format");
  assertEquals(
    project.read("src/one.js"),
    'import { join } from "node:path";\nlet a = 1;\nexport const one = () => a;\n',
  );
  const { decision, notice } = await stop(project);
  assertEquals([decision, notice], [undefined, "test-validator: The linter's fixes changed src/one.js."]);
  assertEquals(project.read("src/one.js").trim(), "const a = 1;\nexport const one = () => a;");
  assertEquals((await project.spawn([`${TOOLCHAIN}/.bin/biome`, "check", "."])).code, 0);
});

Deno.test("ESLint without Prettier fixes layout after an edit, and says nothing of the rest", async () => {
  using project = withNode(
    new Project({
      "eslint.config.mjs": 'export default [{ rules: { semi: "error", "prefer-const": "error" } }];',
      "a.js": "let a = 1\nexport { a }\n",
    }),
  );
  project.env.PATH += `:${TOOLCHAIN}/.bin`;
  const { context } = await wrote(project, "a.js", "auto-format");
  assertEquals([project.read("a.js"), context.includes("did not pass")], ["let a = 1;\nexport { a };\n", false]);
});

Deno.test("`prettier --check .` passes over Belay's state", async () => {
  using project = withToolchain(new Project({ ".claude/belay/a.json": '{"a":\n[\n1]}' }));
  await begin(project);
  assertEquals((await project.spawn([`${TOOLCHAIN}/.bin/prettier`, "--check", "."])).code, 0);
});

Deno.test("rustfmt is given the crate's edition, or its workspace's", async () => {
  using project = new Project({ "Cargo.toml": '[workspace]\n[workspace.package]\nedition = "2024"', "a/lib.rs": "" });
  project.program("rustfmt", 'echo "$2" >> "$HOME/editions"');
  for (const line of ["edition.workspace = true", "edition = { workspace = true }", "edition = '2018'", ""]) {
    project.write("a/Cargo.toml", `[package]\n${line}\n`);
    await wrote(project, "a/lib.rs", "auto-format");
  }
  assertEquals(project.read("../home/editions"), "2024\n2024\n2018\n2015\n");
});

Deno.test("a Deno task counts in either form, and only under `tasks`", async () => {
  using project = new Project({
    "deno.jsonc": '{ "tasks": { // ours\n "test": { "command": "exit 7" }, }, "imports": { "build": "./b.ts" } }',
  });
  Deno.mkdirSync(project.path("../bin"));
  Deno.symlinkSync(Deno.execPath(), project.path("../bin/deno"));
  assertEquals((await stop(project)).reason.match(/`deno .*exited \d+/g), ["`deno task test`, exited 7"]);
});

testNeeding(GO, "Go: one main package builds, whatever its folder's name, and leaves no binary", async () => {
  for (const folder of ["server", "cmd/shop"]) {
    using project = withGo(
      new Project({ "go.mod": "module example.com/a\n", [`${folder}/main.go`]: "package main\n\nfunc main() {}\n" }),
    );
    project.commit();
    assertEquals([(await stop(project)).decision, untracked(project)], [undefined, []]);
  }
});

testNeeding(GO, "Go: a file with build tags is vetted under them, and another platform's is no error", async () => {
  const file = (tags, value) => `//go:build ${tags}\n\npackage a\n\nvar A int = ${value}\n`;
  using project = withGo(
    new Project({
      "go.mod": "module example.com/a\n",
      "good/a.go": file("integration && !short", 1),
      "bad/a.go": file("integration", '"one"'),
      "other/a.go": file("plan9", 1),
      "script/a.go": file("ignore", 1),
      "script/b.go": file("ignore", 2),
    }),
  );
  for (const folder of ["good", "other", "script"]) {
    assertEquals((await wrote(project, `${folder}/a.go`, "type-check")).context, "", folder);
  }
  assertStringIncludes((await wrote(project, "bad/a.go", "type-check")).context, 'cannot use "one"');
});

const PYPROJECT =
  '[project.optional-dependencies]\ndev = ["pytest-cov"]\n[tool.pytest.ini_options]\npythonpath = "."\n';

testNeeding(
  PYTEST,
  "pytest: no tests is no failure, and coverage counts the project's files and no others",
  async () => {
    using project = new Project({ "pyproject.toml": PYPROJECT, "shop/cart.py": "def total():\n    return 1\n" });
    const empty = await stop(project);
    assertEquals([empty.decision, empty.notice], [undefined, "test-validator: `pytest` found no tests."]);
    project.write("tests/test_a.py", "import pygments.lexer, shop.cart\ndef test_a():\n    assert shop.cart.total()\n");
    const covered = await stop(project);
    assertEquals([covered.decision, covered.notice], [undefined, ""]);
    project.write("shop/rest.py", twenty((n) => `a${n} = 1`));
    assertMatch((await stop(project)).reason, /Line coverage is 9.09%[^]*shop\/rest.py \(20\)/);
    assert(!project.has(".coverage") && !project.has("coverage.xml"));
  },
);

testNeeding(PYTEST, "pytest: an old failure is told from a new one", async () => {
  const tests = (second) => `def test_old():\n    assert 1 == 2\ndef test_other():\n    assert ${second}\n`;
  using project = new Project({ "pytest.ini": "", "test_a.py": tests("True") });
  await begin(project);
  project.write("test_a.py", `def test_first():\n    pass\n${tests("True")}`);
  assertStringIncludes((await stop(project)).notice, "as it did before this session");
  project.write("test_a.py", tests("False"));
  assertEquals((await stop(project)).reason.match(/FAILED \S+/g), ["FAILED test_a.py::test_other"]);
});

for (const [checker, needs] of [["pyright", { python3: "python3" }], ["mypy", { "/usr/bin/mypy": "mypy" }]]) {
  testNeeding(needs, `${checker} sees the packages of the project's .venv`, async () => {
    using project = withToolchain(
      new Project({ "pyproject.toml": `[tool.${checker}]\n`, "a.py": "import ledger\nn: int = ledger.name\n" }),
    );
    await project.spawn(["python3", "-m", "venv", "--without-pip", ".venv"]);
    const [{ name }] = Deno.readDirSync(project.path(".venv/lib"));
    project.write(`.venv/lib/${name}/site-packages/ledger/__init__.py`, "name: str = ''\n");
    project.write(`.venv/lib/${name}/site-packages/ledger/py.typed`, "");
    const { context } = await wrote(project, "a.py", "type-check");
    assertMatch(context, /a.py:2.*"str".*"int"/);
    assertNotMatch(context, /a.py:1/);
  });
}

Deno.test("a process is needed only for a written file that has a tool to run", async () => {
  using project = withToolchain(new Project({ "tsconfig.json": {}, "ruff.toml": "" }));
  const hooks = await load(["auto-format", "type-check", "test-validator"]);
  const concerned = async (call) => {
    if (call.tool_input.file_path) project.write(call.tool_input.file_path, "");
    const { runs } = await planRuns(() => hooks, readEvent(project.payload(after(call))), project.host, false);
    return runs.filter(({ hook, context }) => hook.concerns(context)).map(({ hook }) => hook.name);
  };
  for (const call of [bash("git status"), write("a.txt"), write("a.py"), write("a.go")]) {
    assertEquals(await concerned(call), []);
    await project.answer(after(call), hooks.map(({ name }) => name));
  }
  assert(!project.has(".claude/belay/formatting"));
  assertEquals(await concerned(write("a.md")), ["auto-format"]);
  assertEquals(await concerned(write("a.ts")), ["auto-format", "type-check"]);
});
