import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { lineCoverage } from "../../lib/profiles/quality/coverage.ts";
import { bash, edit, Project, write } from "../support/project.ts";
import { withToolchain } from "../support/toolchain.ts";

const POLICY = ".claude/belay.yaml";
const CONTENT = ["architecture-guard", "import-guard"];
const after = (call) => ({ ...call, hook_event_name: "PostToolUse" });
const stop = (project) => project.answer({ hook_event_name: "Stop" }, ["test-validator"]);

Deno.test("tdd-guard names the test to create, and finds one in the usual places", async () => {
  const rows = [
    ["backend/functions/a/index.ts", "backend/functions/a/handler.test.ts"],
    ["frontend/src/Card.tsx", "frontend/src/Card.test.tsx", "frontend/src/__tests__/Card.test.tsx"],
    ["packages/a/src/deep/{b}.js", "packages/a/src/deep/{b}.test.js", "packages/a/test/deep/{b}.spec.js"],
    ["src/shop/cart/total.py", "tests/test_total.py", "tests/cart/test_total.py"],
    ["pkg/a.go", "pkg/a_test.go"],
  ];
  for (const [source, suggested, test = suggested] of rows) {
    using project = new Project({ [test]: source.endsWith(".py") ? "# later\n" : "// later\n" });
    assertStringIncludes((await project.answer(write(source), ["tdd-guard"])).reason, `make ${test} import`);
    Deno.removeSync(project.path(test));
    assertStringIncludes((await project.answer(write(source), ["tdd-guard"])).reason, `create ${suggested} `);
    project.write(test, "check()");
    const code = { py: "def check(): pass", go: "func check() {}" }[source.slice(-2)] ?? "export function check() {}";
    assertEquals(await project.verdicts(write(source, code), ["tdd-guard"]), [], source);
  }
});

Deno.test("tdd-guard holds in the shell, spares exempt files, and takes mappings", async () => {
  using project = new Project({
    [POLICY]: "hooks: { tdd-guard: { exempt: scripts/, mappings: { source: '*.rb', tests: 'spec/{name}_spec.rb' } } }",
  });
  const denied = async (call) => (await project.verdicts(call, ["tdd-guard"])).length > 0;
  for (const call of [bash("sed -i s/a/b/ src/a.ts"), bash("touch a.test.ts; echo x > a.ts"), write("lib/a.rb")]) {
    assert(await denied(call));
  }
  for (
    const path of ["a.test.ts", "jest.config.js", "src/a.d.ts", "README.md", "scripts/a.ts", "/tmp/elsewhere/a.ts"]
  ) assert(!await denied(write(path)), path);
  assert(!await denied(bash("echo 'import \"./a\"' > a.test.ts && echo x > a.ts")));
});

Deno.test("content is judged as the file would be, with the line; an old violation does not block", async () => {
  const rule =
    "rules: [{ id: team.no-log, in: src/, forbid_call: console.log, forbid_pattern: 'TODO\\(\\w+\\)', adr: ADR-9 }]";
  using project = new Project({
    [POLICY]: rule,
    "src/a.ts": "const a = 1;\nconsole.log(a);\n/* START\nfoo(); */\nconsole.info(/'/);\n",
  });
  const reason = async (call) => (await project.answer(call, CONTENT)).reason;
  assertEquals(await reason(edit("src/a.ts", "const a = 1", "\n\nconst a = 2")), "");
  assertEquals(await reason(edit("src/a.ts", "foo()", "console.log('TODO(me)')")), "");
  assertMatch(await reason(edit("src/a.ts", "info", "log")), /ADR-9: [^]*Line 5: call console.log/);
  assertMatch(await reason(bash("echo 'x(`${console.log(1)}`)' >> src/a.ts")), /Line 6: call/);
  assertMatch(await reason(write("src/b.ts", "\nsay('TODO(me)')")), /Line 2: text TODO\(me\)/);
});

Deno.test("a shell write of unknown content is checked afterwards", async () => {
  using project = new Project({ [POLICY]: "packs: layering", "ui/a.ts": "import '../db/old';\n" });
  const call = bash("generate >> ui/a.ts");
  assertEquals((await project.answer(call, CONTENT)).decision, undefined);
  project.write("ui/a.ts", "import '../db/old';\nimport '../db/new';\n");
  const { decision, context } = await project.answer(after(call), CONTENT);
  assertEquals([decision, context.match(/Line .*/g)], [undefined, ["Line 2: import ../db/new"]]);
});

Deno.test("of two such writes without call ids, each is checked after its own call", async () => {
  using project = new Project({ [POLICY]: "packs: layering" });
  const [a, b] = ["a", "b"].map((name) => bash(`generate > ui/${name}.ts`, { tool_use_id: "" }));
  for (const call of [a, b, after(a)]) await project.answer(call, CONTENT);
  project.write("ui/b.ts", "import '../db/new';\n");
  assertStringIncludes((await project.answer(after(b), CONTENT)).context, "Line 1: import ../db/new");
});

Deno.test("the serverless pack is off until one line turns it on, and takes its scope and prefixes from settings", async () => {
  using project = new Project();
  const call = write(
    "backend/functions/a/handler.ts",
    "import '@acme/logging'; import '@acme/types';\nexport const handler = () => put({ PK: 'ORG#1' });",
  );
  assertEquals(await project.verdicts(call, CONTENT), []);
  project.write(POLICY, "packs: serverless");
  assertEquals(await project.verdicts(call, CONTENT), [
    "deny serverless.key-pattern",
    "deny serverless.import-logging",
    "warn serverless.import-types",
  ]);
  project.write(
    POLICY,
    "packs: serverless\nhooks: { import-guard: { scope: '@acme' }, architecture-guard: { key_prefixes: { PK: 'ORG#' } } }",
  );
  assertEquals(await project.verdicts(call, CONTENT), []);
});

Deno.test("a user's regular expression cannot backtrack into a timeout", async () => {
  using project = new Project({ [POLICY]: "rules: [{ id: a, in: src/, forbid_pattern: '(a+)+$' }]" });
  assertEquals(await project.verdicts(write("src/a.ts", `${"a".repeat(5000)}!`), CONTENT), []);
  project.write(POLICY, "rules: [{ id: a, in: src/, forbid_pattern: '(a+)\\1' }]");
  assertMatch((await project.answer(write("src/a.ts"), CONTENT)).reason, /belay.yaml:1: .*linear time/);
});

Deno.test("deno fmt and deno check serve a Deno project, also after a cd in the shell", async () => {
  using project = new Project({ "deno.json": "{}", "src/a.ts": "const  a:number='x'" });
  Deno.mkdirSync(project.path("../bin"));
  Deno.symlinkSync(Deno.execPath(), project.path("../bin/deno"));
  const call = after(bash("cd src && sed -i s/1/x/ a.ts", { cwd: project.path("src") }));
  const { decision, context } = await project.answer(call, ["auto-format", "type-check"]);
  assertEquals([decision, project.read("src/a.ts")], [undefined, 'const a: number = "x";\n']);
  assertMatch(context, /src\/a.ts was reformatted[^]*TS2322/);
});

Deno.test("a formatter that is missing or fails only warns, and a file's name stays text", async () => {
  using project = new Project({
    "go.mod": "",
    "ruff.toml": "",
    "$(touch m).txt": "a",
    "a.py": "",
    [POLICY]: `hooks: { auto-format: { commands: { files: '*.txt', run: 'echo b > "$1"; exit 3' } } }`,
  });
  project.env.PATH = "/nonexistent";
  const missing = await project.answer(after(write("a.py")), ["auto-format"]);
  const failing = await project.answer(after(write("$(touch m).txt")), ["auto-format"]);
  assertEquals([missing.decision, missing.notice, failing.decision], [
    undefined,
    "ruff did not pass on a.py: it is not installed.",
    undefined,
  ]);
  assertEquals([project.read("$(touch m).txt"), project.has("m")], ["b\n", false]);
});

Deno.test("type errors come bounded, the edited file's first, and across project references", async () => {
  const options = { composite: true, outDir: "dist", types: [], lib: ["es5"] };
  using project = withToolchain(
    new Project({
      "lib/tsconfig.json": { compilerOptions: options },
      "lib/one.ts": "export const one = 1;",
      "app/tsconfig.json": { compilerOptions: options, references: [{ path: "../lib" }] },
      "app/a.ts": Array.from({ length: 200 }, (_, index) => `export const a${index}: string = 1;`).join("\n"),
      "app/z.ts": 'import { one } from "../lib/one";\nexport const z: string = one;',
    }),
  );
  const { context } = await project.answer(after(write("app/z.ts")), ["type-check"]);
  assertMatch(context, /^tsc found.*\nz.ts\(2,14\): error TS2322[^]*and \d+ more\.$/);
  assert(context.length < 4200);
});

Deno.test("coverage is read from lcov, Istanbul and Cobertura", () => {
  const reports = [
    "LF:3\nLH:1\nLF:1\nLH:1",
    "DA:1,0\nDA:2,12",
    '{"total":{"lines":{"pct":79.999}}}',
    '<?xml?><coverage branch-rate="1" line-rate="0.57">',
    '{"total":{"lines":{"pct":"Unknown"}}}',
  ];
  assertEquals(reports.map(lineCoverage), [50, 50, 79.99, 57, undefined]);
});

Deno.test("test-validator runs only after a change, and says when coverage cannot be checked", async () => {
  using project = new Project({ "Makefile": "test:\n\t@echo run >> ../runs\n" });
  await project.answer({ hook_event_name: "SessionStart" }, ["test-validator"]);
  await stop(project);
  assert(!project.has("../runs"));
  project.write("a.txt", "new");
  const { decision, notice } = await stop(project);
  project.commit();
  await stop(project);
  assertEquals([decision, project.read("../runs")], [undefined, "run\n"]);
  assertStringIncludes(notice, "coverage was not checked");
});

Deno.test("a stale report is no pass, and the gate lets go after its rounds, telling the user", async () => {
  using project = new Project({
    [POLICY]: "hooks: { test-validator: { test: 'true', max_rounds: 2 } }",
    "coverage/lcov.info": "LF:1\nLH:1",
  });
  const answers = [await stop(project), await stop(project), await stop(project), await stop(project)];
  assertEquals(answers.map(({ decision }) => decision), ["block", "block", undefined, undefined]);
  assertStringIncludes(answers[0].reason, "a stale report is no pass");
  assertStringIncludes(answers[2].notice, "the checks still fail");
});

Deno.test("a command that times out is killed with all its children", async () => {
  using project = new Project({
    [POLICY]: "hooks: { test-validator: { test: 'sleep 60 & echo $! > ../child; wait', timeout: 1s } }",
  });
  assertStringIncludes((await stop(project)).reason, "was killed after 1 s");
  assertMatch(
    (await project.spawn(["ps", "-o", "stat=", "-p", project.read("../child").trim()])).stdout,
    /^\s*(Z.*)?\s*$/,
  );
});

Deno.test("export cursor mirrors the policy, spares the user's files, and --check finds drift", async () => {
  using project = new Project({ [POLICY]: "profiles: quality", ".cursor/rules/file-guard.mdc": "mine" });
  const check = async () => (await project.belay("export", "cursor", "--check")).code;
  assertEquals(await check(), 1);
  await project.belay("export", "cursor");
  assertEquals([
    await check(),
    project.read(".cursor/rules/file-guard.mdc"),
    project.has(".cursor/rules/belay-file-guard.mdc"),
  ], [0, "mine", true]);
  assertStringIncludes(project.read(".cursor/rules/quality-gates.mdc"), "80%");
  project.write(POLICY, "rules: [{ id: git.clean, decision: off }, { id: team.a, run: make a }]");
  assertEquals(await check(), 1);
  await project.belay("export", "cursor");
  assertMatch(project.read(".cursor/rules/bash-guard.mdc"), /^---\ndescription: .*\nalwaysApply: true\n---[^]*team\.a/);
  assertNotMatch(project.read(".cursor/rules/bash-guard.mdc"), /git\.clean/);
  assert(!project.has(".cursor/rules/tdd-guard.mdc"));
});
