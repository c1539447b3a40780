import { assert, assertEquals } from "@std/assert";
import { diskFiles } from "../../lib/host/files.ts";
import { walkTree } from "../../lib/paths/walk.ts";
import { readExports } from "../../lib/resident/exports.ts";
import { bash, call, edit, Project, write } from "../support/project.ts";
import { seeded } from "../support/random.ts";
import { asSh, SHELLS } from "../support/shells.ts";
import { served } from "./site.ts";

const SEED = Number(Deno.env.get("BELAY_TEST_SEED") ?? 1);
const FILES = { "notes.md": "one\n", "sub/a.txt": "", "package.json": { scripts: { go: "true" } } };
const POLICIES = [
  "profiles: [ops, workflow]",
  "profiles: [ops, workflow]\nrules: [{ id: team.a, run: ls }]",
  "profiles: [ops, workflow]\nrules: [{ id: team.a, run: wc }]",
  "profiles: [ops]\nmode: audit",
  "profiles: [ops, workflow]\nrules: [oops",
];
const COMMANDS = [
  "ls",
  "wc a",
  "git push",
  "npm run go",
  "docker restart web",
  'rm -rf "$TARGET"',
  "cat link",
  "rm notes.md",
];

/** A step of a run: a change to the project, or an event. */
function stepOf({ pick }, id) {
  const [command, policy, flag] = [pick(COMMANDS), pick(POLICIES), pick([true, false])];
  const after = (name, fields) => bash(command, { hook_event_name: name, tool_use_id: id, ...fields });
  return pick([
    (project) => project.write(".claude/belay.yaml", policy),
    (project) => project.write("package.json", { scripts: { go: flag ? "git clean -fd" : "echo so calm!" } }),
    (project) => void project.git("symbolic-ref", "HEAD", `refs/heads/${flag ? "main" : "feature/x"}`),
    (project) => void (project.env.TARGET = flag ? "/" : "/tmp/build"),
    (project) => project.write(".env", `API_TOKEN=made-up-${flag ? "first" : "other"}-7f3a9c1e5b\n`),
    (project) => {
      diskFiles.remove(project.path("link"));
      Deno.symlinkSync(flag ? ".env" : "notes.md", project.path("link"));
    },
    ...Array(6).fill((project) => bash(command, { tool_use_id: id, cwd: project.path(flag ? "." : "sub") })),
    () => after("PostToolUse", { tool_response: { stdout: "made-up-first-7f3a9c1e5b", stderr: "" } }),
    () => after("PostToolUseFailure", { error: "Exit code 1\nno" }),
    () => edit("notes.md", "one", "two", { tool_use_id: id }),
    () => write(flag ? "CLAUDE.md" : "b.md", "x", { tool_use_id: id }),
    () => call("Read", { file_path: "link" }, { tool_use_id: id }),
    () => ({ hook_event_name: "Stop", last_assistant_message: "Done." }),
  ]);
}

/** A text without what differs between any two runs: the place and the time. */
function plain(project, text) {
  return text.replaceAll(project.root, "").replace(
    /\d{4}-\d\d-\d\d[T ][\d:.]+Z?|\d\d:\d\d(:\d\d)?|\d{13}|\d+h \d+m/g,
    "TIME",
  );
}

async function storedIn(project) {
  const own = [".claude/belay/violations", ".claude/belay/ops"].map((folder) => project.path(folder));
  const paths = own.flatMap((folder) => walkTree(diskFiles, folder, 100, () => false)).sort();
  const texts = paths.filter((path) => path.endsWith(".json")).map((path) => path + project.read(path));
  const reports = await Promise.all(["log", "cooldown", "undo"].map((name) => project.belay(name, "--json")));
  const all = [...texts, ...reports.map(({ stdout }) => stdout), project.read(".ccc-circuit-breaker.json") ?? ""];
  return all.map((text) => plain(project, text).replace(/\b[\da-f]{12,}\b/g, "HASH"));
}

Deno.test("a mixed run of events and changes gets the same answers and state, with the process and without", async () => {
  const files = { ...FILES, ".claude/belay.yaml": POLICIES[0] };
  using resident = await served(files);
  using fresh = new Project(files);
  await fresh.install();
  await fresh.wired(call("TodoWrite", {}));
  const [random, { pid }] = [seeded(SEED), resident.residents[0]];
  let stops = 0;
  for (let count = 0; count < 90; count++) {
    const step = stepOf(random, `call-${count}`);
    const [one, other] = await Promise.all([resident, fresh].map(async (project) => {
      const event = step(project);
      return event && plain(project, JSON.stringify(await project.wired(event)));
    }));
    assertEquals(one, other, `step ${count}`);
    if (one?.includes("permissionDecision")) stops++;
  }
  assertEquals(await storedIn(resident), await storedIn(fresh));
  assert(stops > 5);
  assertEquals([resident.residents[0].pid, fresh.residents], [pid, []]);
});

Deno.test("readExports() gives back any value, as each shell lists it", () => {
  const { below, pick } = seeded(SEED);
  const characters = [..."a '\"\\$`\n\t\x01\x1b\x7fé𝄞=!*"];
  const value = () => Array.from({ length: below(12) }, () => pick(characters)).join("");
  const env = Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`V${n}`, value()]));
  using project = new Project();
  for (const program of ["/bin/bash", ...SHELLS.map((shell) => asSh(project, shell))]) {
    const { stdout } = new Deno.Command(program, { args: ["-c", "export -p"], env, clearEnv: true })
      .outputSync();
    const read = readExports(new TextDecoder().decode(stdout));
    assertEquals(Object.keys(env).map((name) => read[name]), Object.values(env), Deno.realPathSync(program));
  }
  assertEquals(readExports("typeset -T PATH path=( /bin )\n"), undefined);
});
