import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { realHost } from "../../lib/host/mod.ts";
import { ROOT } from "../support/project.ts";

const workflow = diskFiles.read(join(ROOT, ".github/workflows/release.yml"));
const LINT = `import { createLinter } from "./.tools/actionlint/node.mjs"; import { readFileSync } from "node:fs";
  console.log(JSON.stringify((await createLinter())(readFileSync(0, "utf8"), "release.yml"))); process.exit();`;
// This build of actionlint is older than these runners.
const NEWER = /^label "(ubuntu-24.04(-arm)?|macos-15(-intel)?)" is unknown/;

async function lint(stdin) {
  const argv = ["node", "--input-type=module", "-e", LINT];
  const { stdout } = await realHost().spawn({ argv, cwd: ROOT, stdin, timeoutMs: 60_000 });
  return JSON.parse(stdout).map(({ message }) => message).filter((message) => !NEWER.test(message));
}

Deno.test("actionlint passes the workflow, and would not pass a broken one", async () => {
  assertEquals(await lint(workflow), []);
  assertEquals((await lint(workflow.replace("needs: build", "needs: built"))).length, 1);
});

Deno.test("the workflow names only targets that the Makefile has", () => {
  const makefile = diskFiles.read(join(ROOT, "Makefile"));
  const targets = [...workflow.matchAll(/run: make ([a-z ]+)/g)].flatMap(([, words]) => words.trim().split(" "));
  assertEquals(targets, ["check", "test", "release", "publish"]);
  for (const target of targets) assert(makefile.includes(`\n${target}:`), target);
});
