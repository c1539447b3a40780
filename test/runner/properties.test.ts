// Seeded, so a failure repeats. Every command here is only data for the guards.
import { assert, assertEquals, assertNotMatch } from "@std/assert";
import { join } from "@std/path";
import { allHooks } from "../../hooks/mod.ts";
import { CATALOG } from "../../lib/belay.ts";
import { policyShape } from "../../lib/policy/file-shape.ts";
import { respond } from "../../lib/runner/respond.ts";
import EXAMPLES from "../../policies/built/examples.json" with { type: "json" };
import { bash, DIST, Project, ROOT } from "../support/project.ts";
import { seeded } from "../support/random.ts";

const GUARDS = allHooks().filter((hook) => hook.guard);
const PROFILES = { BELAY_PROFILES: "ops,quality,workflow,governance" };
const COMMANDS = Object.values(EXAMPLES).flatMap((examples) => Object.values(examples ?? {}).flat())
  .flatMap(({ run }) => run ?? []);
const SYNTAX = [
  ..."\"'`\\(){}[]<>|&;$*?~#=!,\n\t\0/-",
  ..."$( ${ $(( <( <<E <<< && || ;; 2>&1 {1..3} $@ ${a:- ${!a} $'\\x41' a=(b) -- -c .. é \ud800 \uE000 \uE002".split(
    " ",
  ),
  ..."if then fi for in do done case esac while function eval sudo xargs cd __proto__ constructor toString".split(" ")
    .map((word) => ` ${word} `),
];
const TEXTS = ["", " ", "a", "*", "**/", "{", "{a,b}", "(", "[", "\\", "/", "~", "..", "!", "\0", "-f", "git", "4h"];
const ODD = [null, true, 0, -1, 1e99, [], {}, [[]], [null], [{}], { a: null }, "__proto__", "constructor", ...TEXTS];

/** Asserts that the client would obey the reply, and gives the decision with its reason. */
function obeyed({ code, stdout, stderr }, input) {
  const about = `${JSON.stringify(input)} gave ${code} ${stdout} ${stderr}`;
  if (code) {
    assert(code === 2 && stderr.trim() && !stdout, about);
    return `deny ${stderr}`;
  }
  const { hookSpecificOutput: specific, systemMessage = "", ...unknown } = JSON.parse(stdout || "{}");
  assertEquals([unknown, stderr, typeof systemMessage], [{}, "", "string"], about);
  if (!specific) return "";
  const { hookEventName, permissionDecision: decision, permissionDecisionReason: reason, ...rest } = specific;
  assert(hookEventName.startsWith("Pre") && Object.keys(rest).every((key) => key === "additionalContext"), about);
  assert(!decision || (["deny", "ask"].includes(decision) && reason.length > 0 && reason.length <= 10_000), about);
  return decision ? `${decision} ${reason}` : "";
}

async function answer(project, payload, about = payload) {
  return obeyed(await respond(GUARDS, () => JSON.stringify(payload), project.host), about);
}

function garbled(text, random, pieces) {
  for (let count = 1 + random.below(4); count--;) {
    const at = random.below(text.length + 1);
    text = text.slice(0, at) + random.pick(pieces) + text.slice(at + random.pick([0, 0, 1, 5]));
  }
  return text;
}

function withOddValue(value, random) {
  const keys = value && typeof value === "object" ? Object.keys(value) : [];
  if (!keys.length || !random.below(8)) return random.pick([...ODD, undefined]);
  const key = random.pick([...keys, ...keys.filter((name) => name === "tool_input").flatMap((name) => [name, name])]);
  return Object.assign(structuredClone(value), { [key]: withOddValue(value[key], random) });
}

function valueOf(shape, random) {
  if (!random.below(40)) return random.pick(ODD);
  const some = (make) => Array.from({ length: random.below(3) + 1 }, make);
  const fields = (keys) =>
    Object.fromEntries(keys.map((key) => [key, valueOf(shape.fields?.[key] ?? shape.item, random)]));
  return {
    text: () => random.pick([...TEXTS, "team.a", "git.*", "src/", "git push", "(a*)*b"]),
    number: () => random.pick(shape.range),
    flag: () => !random.below(2),
    duration: () => random.pick(["1s", "4h", 0]),
    choice: () => random.pick(shape.choices),
    list: () => some(() => valueOf(shape.item, random)),
    map: () => fields(some(() => random.pick(["web", "restart", "constructor"]))),
    object: () => fields([...shape.required ?? [], ...some(() => random.pick(Object.keys(shape.fields)))]),
  }[shape.kind]();
}

const SEED = Number(Deno.env.get("BELAY_TEST_SEED") ?? 1);

Deno.test("no garbled command makes a guard fail, or print what the client would ignore", async () => {
  using project = new Project({ "src/a.ts": "" }, PROFILES);
  const random = seeded(SEED);
  for (let count = 0; count < 1500; count++) {
    const command = garbled(random.pick(COMMANDS), random, SYNTAX);
    const payload = project.payload(bash(command, { session_id: "belay-probe" }));
    assertNotMatch(await answer(project, payload), /belay\.error/, JSON.stringify(command));
  }
});

Deno.test("no garbled event makes a guard exit 1, or print what the client would ignore", async () => {
  using project = new Project({}, PROFILES);
  const random = seeded(SEED);
  const folder = join(ROOT, "test/fixtures/payloads");
  const events = [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) => name.startsWith("Pre")).sort()
    .map((name) => ({ ...JSON.parse(Deno.readTextFileSync(join(folder, name))), cwd: project.dir }));
  for (let count = 0; count < 400; count++) await answer(project, withOddValue(random.pick(events), random) ?? null);
  for (let count = 0; count < 12; count++) {
    const text = garbled(JSON.stringify(random.pick(events)), random, SYNTAX);
    obeyed(await project.spawn([join(DIST, random.pick(GUARDS).name)], text), text);
  }
});

Deno.test("no policy makes a guard fail, and none that is broken lifts a built-in denial", async () => {
  using project = new Project({ "src/a.ts": "" }, PROFILES);
  const random = seeded(SEED);
  const seen = new Set();
  for (let count = 0; count < 400; count++) {
    const json = JSON.stringify(valueOf(policyShape(CATALOG), random), null, 1);
    const policy = random.below(5) ? json : garbled(json, random, [...SYNTAX, ": ", "- ", "&a ", "*a", "!!x "]);
    project.write(".claude/belay.yaml", policy);
    const command = "git clean -f; docker restart web; echo 'import a from \"b\"' > src/a.ts";
    const said = await answer(project, project.payload(bash(command, { session_id: "belay-probe" })), policy);
    assertNotMatch(said, /belay\.error/, policy);
    const isBroken = said.includes("belay.policy");
    if (isBroken) assert(said.startsWith("deny") && said.includes("git.clean"), policy);
    seen.add(isBroken);
  }
  assertEquals(seen.size, 2, "the policies must be both sound and broken");
});
