import { realHost } from "../../lib/host/mod.ts";
import { which } from "../../lib/host/which.ts";

/** The commands that install packages. */
function adviceFor(packages) {
  const conda = packages.flatMap((name) => /^conda-forge::(.+)/.exec(name)?.[1] ?? []);
  const debian = packages.filter((name) => !name.startsWith("conda-forge::"));
  return [
    ...debian.length ? [`apt-get install ${debian.join(" ")}`] : [],
    ...conda.map((name) => name.split("/")).map(([folder, name = folder]) =>
      `micromamba create -p .tools/${folder} -c conda-forge ${name}`
    ),
  ].join("; ");
}

/**
 * Declares a test that needs system programs, given as `{ program or path: package }`. A package is Debian's, or
 * `conda-forge::NAME` in `.tools/NAME`, or `conda-forge::FOLDER/NAME` in a folder that several share. Without one the
 * test is skipped, and its name says how to install it. With BELAY_TEST_ALL set, as in CI, it fails instead.
 */
export function testNeeding(programs, name, fn) {
  const host = realHost();
  const missing = Object.entries(programs).filter(([program]) =>
    program[0] === "/" ? !host.files.stat(program) : !which(host, program)
  );
  if (!missing.length) return Deno.test(name, fn);
  const advice = adviceFor([...new Set(missing.map(([, pack]) => pack))]);
  Deno.test({
    name: `${name} (needs: ${advice})`,
    ignore: !host.env.BELAY_TEST_ALL,
    fn: () => Promise.reject(new Error(`A program is missing. Run: ${advice}`)),
  });
}

/** Whether loopback is the whole network, as under `make test-agents`. */
export function isOffline() {
  return Deno.networkInterfaces().every(({ name }) => name === "lo");
}
