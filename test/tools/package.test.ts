// The real npm, outside the checkout. Its registry is on loopback, and has only this platform's Deno.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { dirname, join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { realHost } from "../../lib/host/mod.ts";
import { which } from "../../lib/host/which.ts";
import { shellQuote } from "../../lib/text/format.ts";
import { VERSION } from "../../lib/version.ts";
import manifest from "../../package.json" with { type: "json" };
import { packNpm } from "../../tools/package/npm.ts";
import { targetsNamed } from "../../tools/release/targets.ts";
import { Bash, drive } from "../client/drive.ts";
import { copySources, sharedBuild } from "../support/clone.ts";
import { bash, Project, ROOT } from "../support/project.ts";

const RUNTIME = { name: `@deno/${targetsNamed(["host"])[0].runtime}`, version: Deno.version.deno };

async function registry(scratch) {
  scratch.write("package/package.json", RUNTIME);
  Deno.copyFileSync(Deno.execPath(), scratch.path("package/deno"));
  await scratch.spawn(["tar", "-cf", "deno.tar", "package"]);
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const { origin, pathname } = new URL(url);
    if (pathname === "/deno.tgz") return new Response(Deno.readFileSync(scratch.path("deno.tar")));
    if (decodeURIComponent(pathname) !== `/${RUNTIME.name}`) return new Response("{}", { status: 404 });
    const versions = { [RUNTIME.version]: { ...RUNTIME, dist: { tarball: `${origin}/deno.tgz` } } };
    return Response.json({ name: RUNTIME.name, versions });
  });
  return { url: `http://127.0.0.1:${server.addr.port}/`, [Symbol.asyncDispose]: () => server.shutdown() };
}

/** Runs npm or npx. Only this has Node on its PATH. */
function npm(project, { url }, argv, env = {}) {
  project.write("../home/.npmrc", `registry=${url}\naudit=false\nfund=false\nupdate-notifier=false\n`);
  const PATH = `${project.root}/bin:${dirname(which(realHost(), "node"))}:${realHost().env.PATH}`;
  return project.host.spawn({ argv: ["env", ...argv], cwd: project.dir, env: { PATH, ...env }, timeoutMs: 600_000 });
}

async function assertHolds(project) {
  for (const name of ["node", "npm", "deno"]) project.program(name, "exit 1");
  assertStringIncludes((await project.wired(bash("git clean -f"))).stdout, "Blocked by git.clean");
}

Deno.test("package.json has Belay's version and Deno's, for each target", () => {
  assertEquals(manifest.version, VERSION);
  const runtimes = targetsNamed([]).map(({ runtime }) => [`@deno/${runtime}`, Deno.version.deno]);
  assertEquals(manifest.optionalDependencies, Object.fromEntries(runtimes));
});

Deno.test("the npm package", async (test) => {
  using scratch = new Project();
  await using server = await registry(scratch);
  const tarball = await packNpm(await sharedBuild(scratch), scratch.dir);

  await test.step("has the notices, and no script or runtime", async () => {
    const { stdout } = await scratch.spawn(["tar", "-tzf", tarball]);
    assertStringIncludes(stdout, "package/libexec/THIRD-PARTY-LICENSES.txt");
    assert(!/\/deno$|\.belay-cache/m.test(stdout));
    const packed = await scratch.spawn(["tar", "-xzOf", tarball, "package/package.json"]);
    assertEquals(JSON.parse(packed.stdout).scripts, undefined);
  });

  await test.step("installs with one npx, and holds the real client once npm's folder is gone", async () => {
    using project = new Project({ "untracked.txt": "work" });
    const { stdout, stderr } = await npm(project, server, ["npx", "--yes", `file:${tarball}`, "init", "--separate"]);
    assertStringIncludes(stdout + stderr, "Blocked by git.force-push");
    diskFiles.removeTree(join(project.home, ".npm"));
    await assertHolds(project);
    const { results } = await drive(project, [Bash("git clean -f")]);
    assertStringIncludes(results[0].text, "Blocked by git.clean");
    assert(project.has("untracked.txt"));
    assertStringIncludes(project.read("../home/.local/lib/belay/.belay-licenses.txt"), "unbash");
    assertEquals((await project.spawn([`${project.home}/.local/bin/belay`, "doctor"])).code, 0);
  });

  await test.step("installs globally, and says so if its runtime was left out", async () => {
    using project = new Project();
    const prefix = join(project.root, "npm prefix");
    await npm(project, server, ["npm", "install", "-g", "--ignore-scripts", "--prefix", prefix, tarball]);
    assertEquals((await project.spawn([`${prefix}/bin/belay`, "--version"])).stdout, `belay ${VERSION}\n`);
    diskFiles.removeTree(`${prefix}/lib/node_modules/belay-hooks/node_modules`);
    const { code, stderr } = await project.spawn([`${prefix}/bin/belay`, "run", "bash-guard"]);
    assertEquals(code, 2);
    assertStringIncludes(stderr, "without --omit=optional");
  });

  await test.step("is built when npm installs the repository itself", async () => {
    using project = new Project({ "package.json": {} });
    using origin = new Project();
    copySources(join(origin.root, "belay"));
    origin.dir = join(origin.root, "belay");
    origin.git("init", "-q");
    origin.commit();
    // Tests reach no outside registry, so npm's clone is lent what has been fetched.
    const { PATH, NPM_CONFIG_REGISTRY } = realHost().env;
    const lent = Object.entries({ PATH, NPM_CONFIG_REGISTRY, HOME: origin.home, HOOKS: "belay" })
      .flatMap(([name, value]) => value ? shellQuote(`${name}=${value}`) : []).join(" ");
    project.program(
      "make",
      `[ -e .tools ] || ln -s ${shellQuote(join(ROOT, ".tools"))} .tools; exec env -i ${lent} make "$@"`,
    );
    const installed = await npm(project, server, ["npm", "install", `git+file://${origin.dir}`]);
    assertEquals(installed.code, 0, installed.stderr);
    assertStringIncludes(
      (await project.spawn(["node_modules/.bin/belay", "init"])).stdout,
      "Blocked by git.force-push",
    );
    diskFiles.removeTree(project.path("node_modules"));
    await assertHolds(project);
  });
});
