import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Project } from "../support/project.ts";
import { withToolchain } from "../support/toolchain.ts";
import { Bash, drive, Read, Write } from "./drive.ts";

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
    // Of two processes' denials, the client passes on only one.
    const reasons = [/ADR-007[^]*Line 1: import \.\.\/other\/handler/, /Missing import shared\/logging/];
    assertEquals(reasons.filter((reason) => reason.test(results[2].text)).length, flags.length ? 1 : 2);
    assertStringIncludes(project.read(HANDLER), "  const saved: Log = url;\n");
    assertStringIncludes(told, `${HANDLER} was reformatted`);
    // The line is that of the formatted file, so the check came after the formatter.
    assertStringIncludes(told, `${HANDLER}(10,3): error TS2322`);
    assertMatch(told, /Blocked by quality.gate[^]*saves a url[^]*Line coverage is [\d.]+%, below the threshold of 80%/);
    assertEquals([requests.length, told.match(/Blocked by quality.gate: /g).length <= 2], [10, true]);
    assert(project.has("coverage/lcov.info"));
  });
}
