// Every command here is only data.
import { assert, assertEquals } from "@std/assert";
import { belay, CATALOG } from "../../lib/belay.ts";
import { matchesCommand, operandsAfter } from "../../lib/policy/command-pattern.ts";
import { Policy } from "../../lib/policy/policy.ts";
import { contextOfExample } from "../../lib/policy-check/examples.ts";
import EXAMPLES from "../../policies/built/examples.json" with { type: "json" };

const policy = new Policy(CATALOG);
const ODD_PATTERNS = [
  "sudo rm",
  "uv run pytest",
  "npx prisma {migrate,db}",
  "make deploy",
  "git -C x push",
  "git pu*",
  "git {push,-f}",
  "sed -i",
  "git push",
];
const ODD_COMMANDS = [
  "sudo rm x",
  "uv run pytest",
  "npx prisma db push",
  "make -j2 all deploy",
  "git -C x PUSH",
  "git pull -f",
  "gsed -i s/a/b/ x",
  "/usr/bin/git push",
];

// operandsAfter compiles every pattern, so it shows whether passing one over unread ever loses a match.
Deno.test("a command matches the same patterns, whether or not all are compiled", async () => {
  const patterns = [...ODD_PATTERNS, ...new Set([...policy.rules.values()].flatMap((rule) => rule.run ?? []))];
  const commands = Object.values(EXAMPLES).flatMap((examples) => examples?.stop ?? []).flatMap(({ run }) => run ?? []);
  const matched = new Set();
  for (const command of [...ODD_COMMANDS, ...commands]) {
    const { effects } = await contextOfExample({ run: command }, policy, belay({}));
    for (const run of effects.filter(({ kind }) => kind === "run")) {
      const expected = patterns.filter((pattern) => operandsAfter([pattern], run));
      assertEquals(patterns.filter((pattern) => matchesCommand([pattern], run)), expected, command);
      for (const pattern of expected) matched.add(pattern);
    }
  }
  assertEquals(ODD_PATTERNS.filter((pattern) => !matched.has(pattern)), []);
  assert(matched.size > 100);
});
