import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Project } from "../support/project.ts";
import { withNode, withToolchain } from "../support/toolchain.ts";
import { Agent, Bash, drive, Read, Write } from "./drive.ts";

const HANDLER = "backend/functions/save/handler.ts";
const TEST = "backend/functions/save/handler.test.ts";

const FIXTURE = {
  ".gitignore": "node_modules\ndist\ncoverage\n",
  "package.json": {
    scripts: { test: "tsc; c8 --reporter=lcov node --test dist/handler.test.js", lint: "eslint backend", build: "tsc" },
  },
  "tsconfig.json": {
    compilerOptions: {
      strict: true,
      outDir: "dist",
      module: "commonjs",
      target: "es2020",
      lib: ["es2020"],
      types: [],
      skipLibCheck: true,
    },
    include: ["backend"],
  },
  "eslint.config.mjs":
    'import ts from "typescript-eslint"; export default [{ files: ["**/*.ts"], languageOptions: { parser: ts.parser }, rules: { "prefer-const": "error" } }];',
  "backend/globals.d.ts": "declare function require(name: string): any;\n",
  ".claude/belay.yaml":
    "packs: serverless\nrules: [{ id: serverless.import-types, decision: off }]\nhooks: { import-guard: { scope: shared } }",
  "backend/shared.d.ts": 'declare module "shared/logging" { export type Log = string; }\n',
};

const handler = (type) =>
  `import type {Log} from 'shared/logging'\nexport function handler(url:string):${type}{let saved:Log=url\nif(!url){\nconst a='no'\nconst b=a+' url'\nconst c=b+'!'\nthrow new Error(c)}\nreturn saved}`;
const test = (body) =>
  `import { handler } from "./handler";\nrequire("node:test")("saves a url", () => { const assert = require("node:assert"); ${body} });\n`;

for (const flags of [[], ["--separate"]]) {
  Deno.test(`test first, rules, format, types, then the gate on finishing ${flags}`, async () => {
    using project = withToolchain(new Project(FIXTURE));
    await project.install("--profile", "quality", ...flags);
    const rewrite = (path, content) => [Read(project.path(path)), Write(project.path(path), content)];
    const { results, requests, told } = await drive(project, [
      Write(project.path(HANDLER), handler("string")),
      Bash(`mkdir -p backend/functions/save && cat > ${TEST} <<'EOF'\n${test('assert.equal(handler("a"), "b");')}EOF`),
      Write(project.path(HANDLER), "import '../other/handler'; export const handler = 1"),
      Write(project.path(HANDLER), handler("number")),
      ...rewrite(HANDLER, handler("string")),
      "Implemented.",
      ...rewrite(TEST, test('assert.equal(handler("a"), "a"); assert.throws(() => handler(""));')),
      "Ready for review.",
      "never said",
    ]);
    assertStringIncludes(results[0].text, `create ${TEST}`);
    // Of several processes' denials, the client passes on any one. The user's entry gives both reasons.
    const reasons = [/ADR-007[^]*Line 1: import \.\.\/other\/handler/, /Missing import shared\/logging/];
    assert(reasons[flags.length ? "some" : "every"]((reason) => reason.test(results[2].text)), results[2].text);
    // Prettier laid it out after the edit, and ESLint made it a constant at the stop.
    assertStringIncludes(told, `The linter's fixes changed ${HANDLER}`);
    assertStringIncludes(project.read(HANDLER), "  const saved: Log = url;\n");
    assertStringIncludes(told, `${HANDLER} was reformatted`);
    // The line is that of the formatted file, so the check came after the formatter.
    assertStringIncludes(told, `${HANDLER}(10,3): error TS2322`);
    assertMatch(told, /Blocked by quality.gate[^]*saves a url[^]*Line coverage is [\d.]+%, below the threshold of 80%/);
    assertEquals([requests.length, told.match(/Blocked by quality.gate: /g).length <= 2], [10, true]);
    assert(!project.has("coverage"));
  });
}

/** A committed project with a real Node test, and Belay installed. */
async function shop(files = {}) {
  const project = withNode(
    new Project({
      ".gitignore": ".claude/worktrees\n",
      ".claude/belay.yaml": "profiles: quality\nhooks: { test-validator: { coverage: 0 } }",
      "package.json": { scripts: { test: "node --test test/*.js" } },
      "src/cart.js": "exports.total = () => 1;\n",
      "test/checkout.js": nodeTest("totals", 1),
      ...files,
    }),
  );
  await project.install("--profile", "quality");
  project.commit();
  return project;
}

function nodeTest(name, total) {
  return `require("node:test")("${name}", () => require("node:assert").equal(require("../src/cart").total(), ${total}));`;
}

const setTotal = (total) => Bash(`echo 'exports.total = () => ${total};' > src/cart.js`);
const UNTESTED = Bash("echo 'exports.repay = () => 1;' > src/refund.js");

Deno.test("a test that failed before the session holds neither prose nor code, and the user hears of it", async () => {
  using project = await shop({ "test/old.js": nodeTest("was broken", 5) });
  const prose = await drive(project, [Write(project.path("README.md")), "Written.", "never said"]);
  assertEquals([prose.requests.length, prose.shown.includes("test-validator")], [2, false]);
  const code = await drive(project, [setTotal("2 - 1"), "Changed.", "never said"]);
  assertEquals([code.results[0].isError, code.requests.length], [false, 2]);
  assertMatch(code.shown, /as it did before this session.*was broken/);
});

const WAYS_IN = {
  "EnterWorktree": { tool: "EnterWorktree", input: { name: "w" } },
  "cd": Bash("git worktree add -q .claude/worktrees/w && cd .claude/worktrees/w"),
};

for (const [name, enter] of Object.entries(WAYS_IN)) {
  Deno.test(`after ${name}, tdd-guard and the stop gate hold in the worktree`, async () => {
    using project = await shop();
    const turns = [enter, UNTESTED, setTotal(2), "Changed.", setTotal("3 - 2"), "Mended.", "never said"];
    const { results, told, requests } = await drive(project, turns, { args: ["--allowedTools", "EnterWorktree"] });
    assertStringIncludes(results[1].text, "Blocked by quality.test-first: `src/refund.js`");
    assertMatch(told, /Blocked by quality.gate[^]*totals/);
    assertEquals(requests.length, 6);
    assertStringIncludes(project.read(".claude/worktrees/w/src/cart.js"), "3 - 2");
    assertEquals(project.git("status", "--short"), "");
  });
}

Deno.test("a subagent in a worktree of its own is held by that one's red tests", async () => {
  using project = await shop();
  const turns = [UNTESTED, setTotal(2), "Changed.", setTotal("3 - 2"), "Mended.", "never said"];
  const { results, requests, told } = await drive(project, [
    Agent("change the total", turns, { isolation: "worktree" }),
  ]);
  const own = requests.filter(({ agent }) => agent !== "main");
  assertStringIncludes(results[1].text, "Blocked by quality.test-first");
  assertMatch(own.at(-1).text, /Blocked by quality.gate[^]*totals/);
  assertEquals([own.length, told.includes("quality.gate"), project.git("status", "--short")], [5, false, ""]);
});
