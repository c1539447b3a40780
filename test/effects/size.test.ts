// Every command here is only data for the guards.
import { assertEquals, assertMatch, assertRejects } from "@std/assert";
import { readLog } from "../../lib/audit/log.ts";
import { effectsOf } from "../../lib/effects/mod.ts";
import { Deadline, DeadlineError, LIMITS } from "../../lib/limits.ts";
import { findPlace } from "../../lib/place/place.ts";
import { bash, DIST, Project, write } from "../support/project.ts";
import { expectVerdicts } from "../support/verdicts.ts";

const PUSH = "git push --force origin main";
const DENIED = "deny git.force-push";

const numbered = (count, item) => Array.from({ length: count }, (_, index) => item(index));
const ENDLESS = ["f0() { ls; }", ...numbered(30, (n) => `f${n + 1}() { f${n}; f${n}; }`), "f30"].join("\n");

function monorepo(members, scriptsOf, scripts = {}, files = {}) {
  return new Project({
    "package.json": { workspaces: ["packages/*"], scripts },
    ...Object.fromEntries(
      numbered(members, (n) => [`packages/p${n + 1000}/package.json`, { name: `p${n}`, scripts: scriptsOf(n) }]),
    ),
    ...files,
  });
}

function surroundings(project) {
  return { ...project.host, place: findPlace(project.host, project.dir, project.dir) };
}

Deno.test("every workspace is read, and so is what follows them", async () => {
  using project = monorepo(
    800,
    (n) => ({ build: "rm -rf dist && tsc -p . && cp README.md dist/", ...n === 799 && { ship: PUSH } }),
    { build: "npm run build --workspaces", release: `npm run build && ${PUSH}`, ship: "npm run ship --workspaces" },
  );
  await expectVerdicts(project, { pass: ["npm run build"], [DENIED]: ["npm run release", "npm run ship"] });
  await expectVerdicts(project, { pass: ["pnpm --filter p798 ship"], [DENIED]: ["pnpm --filter p799 ship"] });
});

Deno.test("the end of a long script or Makefile is read", async () => {
  const lines = numbered(8000, (n) => `echo "step ${n}" && cc -c a${n}.c`);
  const targets = numbered(8000, (n) => `t${n}`);
  using project = new Project({
    "long.sh": [...lines, PUSH].join("\n"),
    "Makefile": `ship:\n${[...lines, PUSH].map((line) => `\t${line}\n`).join("")}`,
    "wide.mk": `all: ${targets.join(" ")} ship\n${
      targets.map((one) => `${one}:\n\techo ${one}\n`).join("")
    }ship:\n\t${PUSH}`,
  });
  await expectVerdicts(project, { [DENIED]: ["sh long.sh", "make ship", "make -f wide.mk"] });
});

Deno.test("a branch that cannot be read to its end leaves its siblings their share", async () => {
  using project = monorepo(
    60,
    (n) => ({ build: n === 59 ? PUSH : "sh ../../endless.sh" }),
    { release: `sh endless.sh && npm run ship`, ship: PUSH },
    {
      "endless.sh": ENDLESS,
      "then.sh": `${ENDLESS}\nf30 && f29\nf28\n${PUSH}`,
      "chain.sh": `${ENDLESS}\n(f30) && ${PUSH}`,
      "large.sh": `${PUSH}\n${"# padding\n".repeat(LIMITS.scriptBytes / 8)}`,
    },
  );
  await expectVerdicts(project, {
    [DENIED]: ["npm run release", "npm run build --workspaces", "sh then.sh", "sh chain.sh", "sh large.sh"],
  });
});

Deno.test("the session's own script is read whole or denied, also when an older script runs it", async () => {
  using project = new Project({ "package.json": { scripts: { go: "sh new.sh" } } });
  await project.answer(write(project.path("new.sh"), ENDLESS));
  project.write("new.sh", ENDLESS);
  await expectVerdicts(project, { "deny belay.limit": ["npm run go"] });
});

Deno.test("what is left unread is logged, and interrupts nobody unless the policy says so", async () => {
  using project = new Project({ "endless.sh": ENDLESS });
  assertEquals(await project.answer(bash("sh endless.sh")), {
    decision: undefined,
    reason: "",
    context: "",
    notice: "",
  });
  const log = await readLog(surroundings(project));
  assertEquals(log.map(({ rule, subject }) => [rule, subject]), [["shell.unread", "endless.sh (too much work)"]]);

  project.write(".claude/belay.yaml", "rules: [{ id: shell.unread, decision: ask }]");
  assertMatch((await project.answer(bash("sh endless.sh"))).reason, /shell.unread[^]*endless.sh/);
});

Deno.test("Belay's own executables are not read as scripts, wherever they lie", async () => {
  using project = new Project();
  await expectVerdicts(project, { pass: [`'${DIST}/belay' status`] });
});

Deno.test("a slow machine gets the same effects, and the deadline is never passed over in silence", async () => {
  using project = new Project({ "a.sh": `${"echo a\n".repeat(200)}${PUSH}` });
  const read = (deadline) => effectsOf({ kind: "shell", command: "sh a.sh" }, { ...surroundings(project), deadline });
  const clockThatJumps = (ms) => {
    let looks = 0;
    return () => ++looks > 100 ? ms : 0;
  };
  assertEquals((await read(new Deadline(clockThatJumps(LIMITS.seconds * 1000)))).length, (await read()).length);
  await assertRejects(() => read(new Deadline(clockThatJumps(LIMITS.seconds * 1000 + 1))), DeadlineError, "too busy");
});
