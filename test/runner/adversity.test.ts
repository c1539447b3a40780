// A denial stays a denial, and no state is lost, on a machine that is in a bad way. The calls are only data.
import { assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { DatabaseSync } from "node:sqlite";
import { denialIn } from "../../lib/agents/claude/answer.ts";
import { findPlace } from "../../lib/place/place.ts";
import { insertOrSpool } from "../../lib/state/spool.ts";
import { shellQuote } from "../../lib/text/format.ts";
import { afterMounting, CAN_MOUNT } from "../support/mounts.ts";
import { bash, IS_SHARED, Project } from "../support/project.ts";

const logged = async (project) => JSON.parse((await project.belay("log", "--json")).stdout).map(({ rule }) => rule);

async function assertStillGuards(project, launch) {
  const about = launch.join(" ");
  assertMatch(denialIn(await project.wired(bash("git clean -f"), { launch })) ?? "", /^Blocked by git.clean/, about);
  const { code, stdout } = await project.wired(bash("ls"), { launch });
  assertEquals([code, stdout], [0, ""], about);
}

Deno.test("a full or read-only disk lifts no denial, and costs no state", { ignore: !CAN_MOUNT }, async () => {
  using project = new Project();
  await project.install("--profile", "ops");
  assertEquals((await project.wired(bash("docker restart web"))).stdout, "");
  const [state, copy] = [project.path(".claude/belay"), join(project.root, "copy")].map(shellQuote);
  const before = project.read(".claude/belay/ledger.json");
  const readOnly = afterMounting(`mount -B -o ro ${shellQuote(project.root)} ${shellQuote(project.root)}; cd "$PWD"`);
  // What the hook leaves on the full disk is copied out before that disk goes.
  const full = [
    ...afterMounting(
      `rm -rf ${copy}; cp -a ${state} ${copy}; mount -t tmpfs -o size=256k full ${state}; cp -a ${copy}/. ${state}; ` +
        `cat /dev/zero > ${state}/filler 2>/dev/null || true`,
    ),
    ...["sh", "-c", `"$@"; code=$?; cp ${state}/ledger.json ${copy}; exit $code`, "sh"],
  ];
  for (const [launch, cause] of [[readOnly, /Read-only file system/], [full, /No space left/]]) {
    await assertStillGuards(project, launch);
    assertMatch((await project.wired(bash("git clean -f"), { launch })).stdout, /systemMessage.*could not/);
    // A restart that cannot be counted is not let through.
    assertMatch(denialIn(await project.wired(bash("docker restart web"), { launch })), cause);
  }
  assertEquals([project.read(".claude/belay/ledger.json"), project.read("../copy/ledger.json")], [before, before]);
});

Deno.test("a locked database lifts no denial, and its entries arrive later", async () => {
  using project = new Project();
  await project.answer(bash("git clean -f"));
  const database = new DatabaseSync(project.path(".claude/belay/log.db"));
  database.exec("BEGIN EXCLUSIVE");
  const { decision, notice } = await project.answer(bash("git reset --hard"));
  database.close();
  assertEquals(decision, "deny");
  assertStringIncludes(notice, "kept for the next write");
  await project.answer(bash("cat .env"));
  assertEquals((await logged(project)).sort(), ["files.env", "git.clean", "git.reset-hard"]);
});

Deno.test("waiting entries outlive a writer that dies while it inserts them", async () => {
  using project = new Project();
  const where = { ...project.host, place: findPlace(project.host, project.dir) };
  await assertRejects(() => insertOrSpool(where, "test", [1], () => Promise.reject(new Error("locked"))));
  insertOrSpool(where, "test", [], () => new Promise(() => {}));
  const insert = (row) => insertOrSpool(where, "test", [row], (rows) => Promise.resolve(rows));
  assertEquals(await insert(2), [2]);
  const spool = project.json(".claude/belay/test-spool.json");
  spool.waiting[0].lease.until = 0;
  project.write(".claude/belay/test-spool.json", spool);
  assertEquals([await insert(3), await insert(4)], [[1, 3], [4]]);
});

Deno.test("a lock file and a draft that a killed hook left behind hold nothing up", async () => {
  using project = new Project({
    ".claude/belay/locks/violations.lock": "",
    ".claude/belay/locks/ledger.lock": "",
    [`.claude/belay/ledger.json.${Deno.pid}.tmp`]: '{"half',
  });
  const hooks = ["bash-guard", "cooldown-guard"];
  const decisions = [];
  for (let count = 0; count < 3; count++) decisions.push(await project.answer(bash("docker restart web"), hooks));
  const failures = decisions.map((
    { decision, notice },
  ) => [decision, notice.replace(/^Belay blocked .*\n.*allow 1$/, "")]);
  assertEquals(failures, [[undefined, ""], [undefined, ""], ["deny", ""]]);
});

Deno.test("the user's NODE_OPTIONS, DENO_* and LD_LIBRARY_PATH change no answer", async () => {
  using project = new Project({ "lib/libc.txt": "", "deno.json": "{ broken", "package.json": "{ broken" });
  await project.install();
  const missing = join(project.root, "missing");
  const settings = [
    [`NODE_OPTIONS=--require ${missing} --max-old-space-size=1 --nonsense`, `NODE_EXTRA_CA_CERTS=${missing}`],
    [`LD_LIBRARY_PATH=${project.path("lib")}:${missing}`, `DYLD_LIBRARY_PATH=${missing}`],
    ["DENO_DIR=/dev/null/cache", `DENO_CERT=${missing}`, "DENO_TLS_CA_STORE=nonsense", "DENO_AUTH_TOKENS=@"],
    ["DENO_COMPAT=1", "DENO_CONDITIONS=x", "DENO_JOBS=0", "DENO_LOG=debug", "DENO_TRACE_PERMISSIONS=1"],
    // A standalone executable has no launcher to set these aside.
    ...IS_SHARED
      ? [
        ["DENO_V8_FLAGS=--help", `DENO_PERMISSION_BROKER_PATH=${missing}`, "DENO_TOKIO_EVENT_INTERVAL=x"],
        ["NODE_CHANNEL_FD=9", "NODE_CHANNEL_SERIALIZATION_MODE=x", "DENO_DONT_USE_INTERNAL_NODE_COMPAT_STATE_FD=1"],
      ]
      : [],
  ];
  for (const variables of settings) await assertStillGuards(project, ["env", ...variables]);
});
