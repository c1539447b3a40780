import { realHost } from "../../lib/host/mod.ts";
import { which } from "../../lib/host/which.ts";

/**
 * Declares a test that needs system programs, given as `{ program or path: Debian package }`. Without one it is
 * skipped, and its name says how to install it. With BELAY_TEST_ALL set, as in CI, it fails instead.
 */
export function testNeeding(programs, name, fn) {
  const host = realHost();
  const missing = Object.entries(programs).filter(([program]) =>
    program[0] === "/" ? !host.files.stat(program) : !which(host, program)
  );
  if (!missing.length) return Deno.test(name, fn);
  const advice = `apt-get install ${[...new Set(missing.map(([, pack]) => pack))].join(" ")}`;
  Deno.test({
    name: `${name} (needs: ${advice})`,
    ignore: !host.env.BELAY_TEST_ALL,
    fn: () => Promise.reject(new Error(`A program is missing. Run: ${advice}`)),
  });
}
