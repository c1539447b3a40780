import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { bash, edit, Project, write } from "../support/project.ts";

const PY = "def login(user):\n    return user\n";
const TS = "export function login(user) { return user; }\n";
const GO = "package auth\n\nfunc Login(user string) string { return user }\n";
const CODE = { py: PY, ts: TS, js: TS, go: GO };
const GO_MOD = { "go.mod": "module example.com/shop\n" };
const goTest = (body, head = "package auth") => `${head}\n\nfunc TestAll(t *testing.T) { ${body} }\n`;

const isHeld = async (project, call) => (await project.verdicts(call, ["tdd-guard"])).length > 0;
const create = (path) => write(path, CODE[path.split(".").at(-1)]);

const TESTED = {
  "a private module's test, named as a public one's": ["pkg/_auth.py", {
    "tests/test_auth.py": "import pkg\npkg.login('a')",
  }],
  "a test named for a feature": ["app/api/auth.py", { "tests/test_register.py": "from app.api.auth import login" }],
  "a module imported from its package": ["src/app/auth.py", { "tests/test_a.py": "from app import (\n  auth,\n)" }],
  "a package's re-export": ["pkg/_impl.py", {
    "pkg/__init__.py": "from ._impl import login as sign_in",
    "tests/test_a.py": "import pkg\npkg.sign_in('a')",
  }],
  "a relative import": ["src/auth.ts", { "test/flows/register.test.ts": "import { login } from '../../src/auth.js';" }],
  "two barrels": ["src/auth/session.ts", {
    "src/auth/index.ts": "export * from './session';",
    "src/index.ts": "export { login } from './auth';",
    "test/api.test.ts": "import { login } from '../src';",
  }],
  "a tsconfig alias": ["core/auth.ts", {
    "tsconfig.json": '{ // ours\n"compilerOptions": { "paths": { "@core/*": ["./core/*"] } } }',
    "test/api.test.ts": "import { login } from '@core/auth';",
  }],
  "a workspace package's name": ["packages/a/src/auth.js", {
    "packages/a/package.json": { name: "@shop/a" },
    "packages/a/src/index.js": "export * from './auth.js';",
    "e2e/all.js": "const { login } = require('@shop/a');",
  }],
  "Go's package-wide test": ["auth/session.go", { ...GO_MOD, "auth/auth_test.go": goTest('Login("a")') }],
  "another Go package's test": ["auth/session.go", {
    ...GO_MOD,
    "api/api_test.go": goTest('auth.Login("a")', 'package api\n\nimport "example.com/shop/auth"'),
  }],
};

for (const [name, [source, files]] of Object.entries(TESTED)) {
  Deno.test(`tdd-guard counts ${name}, and still holds its untested neighbour`, async () => {
    using project = new Project(files);
    assert(!await isHeld(project, create(source)));
    const { file_path, content } = create(source.replace(/\w+(?=\.\w+$)/, "refund")).tool_input;
    assert(await isHeld(project, write(file_path, content.replace(/login/i, "Repay"))));
  });
}

const UNTESTED = {
  "a test that asserts nothing of it": ["pkg/auth.py", { "tests/test_auth.py": "def test_it():\n    assert True\n" }],
  "a Go test that shares only its package": ["auth/auth.go", { ...GO_MOD, "auth/auth_test.go": goTest("t.Log(1)") }],
  "an import in a comment": ["src/auth.ts", { "src/auth.test.ts": "// import { login } from './auth';\nok();" }],
  "a mock": ["src/auth.ts", { "src/api.test.ts": "vi.mock('./auth.ts');" }],
  "a test of a namesake": ["src/b/auth.ts", { "src/a/auth.test.ts": "import { login } from './auth';" }],
  "a test of the barrel's other names": ["src/auth.ts", {
    "src/index.ts": "export * from './auth';\nexport * from './cart';",
    "test/api.test.ts": "import { total } from '../src';",
  }],
  "a test of a Python package's other names": ["pkg/auth.py", {
    "pkg/__init__.py": "from .auth import *\nfrom .cart import total as sum_up",
    "tests/test_api.py": "from pkg import sum_up as add",
  }],
  "another service's test": ["b/app/auth.py", {
    "a/app/auth.py": PY,
    "a/tests/test_api.py": "from app.auth import login",
  }],
  "a dependency's test": ["src/auth.ts", { "node_modules/x/a.test.ts": "import { login } from '../../src/auth';" }],
};

for (const [name, [source, files]] of Object.entries(UNTESTED)) {
  Deno.test(`tdd-guard is not unlocked by ${name}`, async () => {
    using project = new Project(files);
    assert(await isHeld(project, create(source)));
  });
}

Deno.test("tdd-guard names the test that exists, and never one with two underscores", async () => {
  using project = new Project();
  const reason = async () => (await project.answer(create("pkg/_auth.py"), ["tdd-guard"])).reason;
  assertStringIncludes(await reason(), "create tests/test_auth.py ");
  project.write("tests/test_auth.py", "assert True");
  assertStringIncludes(await reason(), "make tests/test_auth.py import this file");
});

Deno.test("a file of only types or re-exports needs no test, until it gains code", async () => {
  const rows = [
    ["src/types.ts", "import type { A } from './a';\nexport interface B { f(): A }\nexport type C =\n  | B;\n", TS],
    ["src/index.ts", "export * from './a';\nexport { b as c } from './b';\n", TS],
    ["pkg/kinds.py", "from typing import Protocol\n\nclass A(Protocol):\n    a: int\n    def f(self): ...\n", PY],
    ["pkg/kinds.go", "package pkg\n\ntype A struct {\n\tF func()\n}\n", "func B() {}\n"],
  ];
  using project = new Project();
  for (const [path, declarations, code] of rows) {
    assert(!await isHeld(project, write(path, declarations)), path);
    project.write(path, declarations);
    assert(await isHeld(project, write(path, declarations + code)), path);
  }
});

Deno.test("old code may be reached through other code; new code needs a test of its own", async () => {
  using project = new Project({
    "src/api.ts": "import { login } from './auth';\nexport const api = () => login(1);",
    "test/api.test.ts": "import { api } from '../src/api';",
  });
  assert(await isHeld(project, create("src/auth.ts")));
  project.write("src/auth.ts", TS);
  assert(!await isHeld(project, edit("src/auth.ts", "user;", "[user];")));
  assert(!await isHeld(project, bash("mv src/auth.ts src/session.ts")));
});

Deno.test("the index follows tests that come, change and go, and survives damage", async () => {
  using project = new Project({ "src/auth.ts": TS });
  const change = edit("src/auth.ts", "user;", "[user];");
  const seen = [await isHeld(project, change)];
  for (const text of ["import '../src/auth';", "import '../src/another';", "import '../src/auth.ts';"]) {
    project.write("test/flow.test.ts", text);
    seen.push(await isHeld(project, change));
  }
  const folder = ".claude/belay/checkouts";
  for (const { name } of Deno.readDirSync(project.path(folder))) project.write(`${folder}/${name}`, "\0{\t");
  seen.push(await isHeld(project, change));
  Deno.removeSync(project.path("test/flow.test.ts"));
  assertEquals([...seen, await isHeld(project, change)], [true, false, true, false, false, true]);
});

Deno.test("examples, Go scripts and files that were generated need no test; a new file cannot claim to be", async () => {
  const header = "// Code generated by stringer. DO NOT EDIT.\n";
  using project = new Project({ "auth/names.go": header + GO });
  assert(!await isHeld(project, create("examples/auth.py")));
  assert(!await isHeld(project, write("auth/gen.go", `//go:build ignore\n\n${GO}`)));
  assert(!await isHeld(project, write("auth/names.go", header + GO)));
  assert(await isHeld(project, write("auth/other.go", header + GO)));
});

Deno.test("each checkout has its own tests", async () => {
  using project = new Project({ ".claude/belay.yaml": "profiles: quality", ".gitignore": ".claude/worktrees" });
  project.commit();
  project.git("worktree", "add", "-q", ".claude/worktrees/w");
  const tree = project.path(".claude/worktrees/w");
  project.write("test/a.test.ts", "import '../src/main';");
  project.write(`${tree}/test/a.test.ts`, "import '../src/side';");
  for (const cwd of [project.dir, tree]) {
    const held = [];
    for (const path of ["src/main.ts", "src/side.ts", `${tree}/src/main.ts`, `${tree}/src/side.ts`]) {
      held.push(await isHeld(project, write(project.path(path), TS, { cwd })));
    }
    assertEquals(held, [false, true, true, false]);
  }
});
