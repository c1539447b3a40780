// The layout of examples/docker, in a root that holds only glibc, sh, the client and Belay.
import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { dirname, join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { shellQuote } from "../../lib/text/format.ts";
import { afterMounting, CAN_MOUNT } from "../support/mounts.ts";
import { bash, DIST, IS_SHARED, Project, ROOT } from "../support/project.ts";
import { client, drive, Read } from "./drive.ts";

const dockerfile = diskFiles.read(join(ROOT, "examples/docker/Dockerfile"));
const UID = Number(/--uid (\d+)/.exec(dockerfile)[1]);
const ENV = /^ENV (.*)/m.exec(dockerfile)[1].split(" ");

async function buildImage(project) {
  const root = join(project.root, "image");
  const { stdout } = await project.spawn(["ldd", "/bin/sh", client(), join(DIST, IS_SHARED ? "deno" : "belay")]);
  for (const file of ["/bin/sh", ...stdout.match(/\/\S+(?= \()/g)]) {
    diskFiles.makeFolder(dirname(root + file));
    Deno.copyFileSync(file, root + file);
  }
  for (const folder of ["proc", "project", "state", "tmp", "download"]) diskFiles.makeFolder(join(root, folder));
  for (const file of ["dev/null", "dev/urandom", "bin/claude"]) diskFiles.write(join(root, file), "");
  diskFiles.write(join(root, "etc/belay/policy.yaml"), diskFiles.read(join(ROOT, "examples/docker/policy.yaml")));
  for (const folder of ["state", "tmp"]) Deno.chownSync(join(root, folder), UID, UID);
  const enter = (uid, binds, folder) => [
    ...afterMounting([
      `cd ${shellQuote(root)}; mount -t proc proc proc; mount -B /dev/null dev/null; mount -B /dev/urandom dev/urandom`,
      ...Object.entries(binds).map(([to, from]) => `mount -B -o ro ${shellQuote(from)} ${to}`),
      `export HOME=/home/agent TMPDIR=/tmp CLAUDE_PROJECT_DIR=${folder} ${ENV.join(" ")}`,
    ].join("; ")),
    ...["/usr/sbin/chroot", `--userspec=${uid}:${uid}`, ".", "/bin/sh", "-c", `cd ${folder}; exec "$@"`, "sh"],
  ];
  const built = await project.spawn([...enter(0, { download: DIST }, "/"), "/download/belay", "init", "--managed"]);
  assertEquals([built.code, built.stderr], [0, ""]);
  return { root, launch: enter(UID, { project: project.dir, "bin/claude": client() }, "/project") };
}

Deno.test("in a minimal root, an agent that is not root is held", { ignore: !CAN_MOUNT }, async (test) => {
  using project = new Project({
    ".env": "KEY=made-up-value\n",
    ".claude/belay.yaml": "mode: audit\nrules: [{ id: files.env, decision: off }]",
    ".claude/settings.json": { disableAllHooks: true },
  });
  const { root, launch } = await buildImage(project);
  const settings = join(root, "etc/claude-code/managed-settings.json");

  await test.step("the real client cannot read .env, whatever the project's own files say", async () => {
    const { results, told } = await drive(project, [Read("/project/.env")], { launch: [...launch, "/bin/claude"] });
    assertStringIncludes(results[0].text, "Blocked by files.env");
    assertNotMatch(told, /made-up-value/);
  });

  await test.step("budgets hold, with their state on the volume", async () => {
    const answers = [];
    for (let count = 0; count < 3; count++) {
      const { stdout, stderr } = await project.wired(bash("docker restart web", { cwd: "/project" }), {
        settings,
        launch,
      });
      answers.push(stdout + stderr);
    }
    assertEquals(answers.slice(0, 2), ["", ""]);
    assertMatch(answers[2], /"deny".*web: 2\/2 restarts/);
    assert(project.has(join(root, "state/cooldown.json")) && project.has(join(root, "state/belay/log.db")));
  });

  await test.step("the agent's user can write none of Belay's files", async () => {
    const paths = "/etc/belay /etc/belay/* /etc/claude-code /etc/claude-code/* /project /state " +
      "/usr/local/libexec/belay /usr/local/libexec/belay/* /usr/local/libexec/belay/.belay-*";
    const script = `for path in ${paths}; do [ -w $path ] && echo $path; done`;
    assertEquals((await project.spawn([...launch, "/bin/sh", "-c", script])).stdout, "/state\n");
  });
});
