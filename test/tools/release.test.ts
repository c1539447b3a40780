import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { join } from "@std/path";
import { HOOKS } from "../../hooks/mod.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { VERSION } from "../../lib/version.ts";
import { selfTest } from "../../tools/build/self-test.ts";
import { archive, packShared, packStandalone, writeChecksums } from "../../tools/release/pack.ts";
import { checkArchitecture, targetsNamed } from "../../tools/release/targets.ts";
import { sharedBuild } from "../support/clone.ts";
import { bash, DIST, Project, ROOT } from "../support/project.ts";

const [HOST] = targetsNamed(["host"]);
const NAME = `belay-${VERSION}-${HOST.name}`;

function serve(folder) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const path = join(folder, new URL(url).pathname);
    return diskFiles.stat(path) ? new Response(Deno.readFileSync(path)) : new Response("", { status: 404 });
  });
  return { url: `http://127.0.0.1:${server.addr.port}/`, [Symbol.asyncDispose]: () => server.shutdown() };
}

const installFrom = (project, base) => project.spawn(["sh", join(ROOT, "install.sh"), base]);

/** A release of stand-in executables, in the standalone form's layout. */
async function standIns(project, belay) {
  for (
    const [suffix, name, script] of [["", "belay", belay], ["-shared", "belay", "echo shared"], [
      "-only-undo",
      "undo",
      "",
    ]]
  ) {
    const fill = (folder) => diskFiles.write(join(folder, name), `#!/bin/sh\n${script}\n`, 0o755);
    await archive(project.path(`release/${NAME}${suffix}.tar.gz`), NAME, fill);
  }
  await writeChecksums(project.path("release"));
  return project.path("release");
}

Deno.test("a release", async (test) => {
  using publisher = new Project();
  const release = publisher.path("release");
  await packShared(HOST, await sharedBuild(publisher), release);
  await writeChecksums(release);

  await test.step("unpacks to executables that pass the self-test, and a project works after the download is deleted", async () => {
    using project = new Project();
    const name = `${NAME}-shared`;
    await project.spawn(["tar", "-xzf", join(release, `${name}.tar.gz`), "-C", project.root]);
    const folder = join(project.root, name);
    await selfTest(folder, ["belay", ...Object.keys(HOOKS)]);
    assertStringIncludes(project.read(`${folder}/THIRD-PARTY-LICENSES.txt`), "unbash");
    assertEquals((await project.spawn([`${folder}/bash-guard`, "git clean -f"])).code, 2);
    assertEquals((await project.spawn([`${folder}/belay`, "init", "--separate"])).code, 0);
    diskFiles.removeTree(folder);
    assertStringIncludes((await project.wired(bash("git clean -f"))).stdout, "Blocked by git.clean");
  });

  await test.step("is installed by install.sh from a server, and runs through the link on PATH", async () => {
    using project = new Project();
    await using server = serve(release);
    assertEquals((await installFrom(project, server.url)).code, 0);
    project.env.PATH = `${project.home}/.local/bin:${project.env.PATH}`;
    assertStringIncludes((await project.spawn(["sh", "-c", "belay init"])).stdout, "Blocked by git.force-push");
    // An upgrade replaces the folder from which the wiring runs, and no `init` has followed yet.
    assertEquals((await installFrom(project, `${server.url}${NAME}-shared.tar.gz`)).code, 0);
    assertStringIncludes((await project.wired(bash("git clean -f"))).stdout, "Blocked by git.clean");
  });
});

Deno.test("install.sh takes the smallest archive, upgrades, and keeps what is there if a download is bad", async () => {
  using project = new Project();
  const installed = async () => (await project.spawn([`${project.home}/.local/bin/belay`])).stdout;
  for (const version of ["old", "new"]) await installFrom(project, await standIns(project, `echo ${version}`));
  assertEquals(await installed(), "new\n");

  await using server = serve(await standIns(project, "exit 1"));
  const refusal = async (cause) => {
    const { code, stderr } = await installFrom(project, server.url);
    assertEquals([code, await installed(), diskFiles.list(`${project.home}/.local/lib`).length], [1, "new\n", 1]);
    assertStringIncludes(stderr, cause);
  };
  await refusal("does not run on this machine");
  diskFiles.append(project.path(`release/${NAME}.tar.gz`), "x");
  await refusal("does not match its checksum");
  project.write("release/SHA256SUMS", "");
  await refusal(`no archive for ${HOST.name}`);
  project.program("uname", '[ "$1" = -s ] && echo Linux || echo x86_64');
  project.program("ldd", "echo musl libc");
  await refusal("needs glibc");
});

Deno.test("install.sh takes one archive by its path, and verifies it if it can", async () => {
  using project = new Project();
  await standIns(project, "echo standalone");
  const outcome = async (path) => {
    const { code, stderr } = await installFrom(project, path);
    return `${code} ${(await project.spawn([`${project.home}/.local/bin/belay`])).stdout}${stderr}`;
  };
  assertEquals(await outcome(`release/${NAME}-shared.tar.gz`), "0 shared\n");
  Deno.copyFileSync(project.path(`release/${NAME}.tar.gz`), project.path("my belay (1).tar.gz"));
  assertMatch(await outcome("my belay (1).tar.gz"), /^0 standalone\n.*not verified/);
  diskFiles.append(project.path(`release/${NAME}-shared.tar.gz`), "x");
  assertMatch(await outcome(`release/${NAME}-shared.tar.gz`), /^1 standalone\n.*does not match its checksum/);
  assertMatch(await outcome(`release/${NAME}-only-undo.tar.gz`), /^1 standalone\n.*does not hold belay/);
  assertMatch(await outcome("release/typo.tar.gz"), /^1 standalone\n.*no file or folder/);
  assertMatch(await outcome("release/SHA256SUMS"), /^1 standalone\n.*not a .tar.gz/);
});

Deno.test("a standalone archive holds the very binary that was built, with the relay and the notices", async () => {
  using project = new Project({ "built/THIRD-PARTY-LICENSES.txt": "notices" });
  const header = Deno.readFileSync(Deno.execPath()).slice(0, 20);
  for (const name of ["belay", "undo"]) project.write(`built/${name}`, new Uint8Array([...header, name.length]));
  await packStandalone(HOST, project.path("built"), ["belay", "undo"], project.dir);
  for (const [suffix, name] of [["", "belay"], ["-only-undo", "undo"]]) {
    diskFiles.removeTree(project.path(NAME));
    await project.spawn(["tar", "-xzf", `${NAME}${suffix}.tar.gz`]);
    const held = diskFiles.list(project.path(NAME)).map((entry) => entry.name).sort();
    assertEquals(held, [".belay-relay.sh", "THIRD-PARTY-LICENSES.txt", name]);
    assertEquals(Deno.readFileSync(project.path(`${NAME}/${name}`)), Deno.readFileSync(project.path(`built/${name}`)));
  }
});

Deno.test("a binary for another target is refused", () => {
  checkArchitecture(Deno.execPath(), HOST);
  for (const other of targetsNamed([]).filter((target) => target !== HOST)) {
    assertThrows(() => checkArchitecture(Deno.execPath(), other), Error, `is one for ${HOST.name}`);
  }
  assertThrows(() => checkArchitecture(join(ROOT, "install.sh"), HOST), Error, "is none");
});

Deno.test("the notices hold the licence of each library that is built in, and of no other", () => {
  const [, ...sections] = diskFiles.read(join(DIST, "THIRD-PARTY-LICENSES.txt")).split(/^={20,}\n/m);
  const names = sections.map((section) => section.split(" ")[0]);
  // pg-int8 is three imports away from Belay's own code.
  for (const name of ["Deno", "deno-std", "unbash", "yaml", "@humanwhocodes/momoa", "pg", "pgpass", "pg-int8"]) {
    assert(names.includes(name), name);
  }
  assertEquals(names.filter((name) => /opentelemetry|protobuf/.test(name)), []);
  for (const section of sections) assert(/copyright/i.test(section) && /warrant/i.test(section), section);
});
