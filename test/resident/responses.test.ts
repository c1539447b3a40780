// What the front makes of a fresh process's response, or of none. BELAY_TEST_SHELLS adds to the shells.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { CALL_TIMEOUT } from "../../lib/agents/command.ts";
import { RELAY_SCRIPT } from "../../lib/install/scripts.ts";
import { LIMITS } from "../../lib/limits.ts";
import { bash, Project } from "../support/project.ts";
import { asSh, SHELLS } from "../support/shells.ts";

const FOLDER = "../home/.local/lib/belay";

Deno.test("the front outwaits Belay's own deadline, and all of its waits end before the client's", () => {
  const [resident, fresh, second] = ["resident", "fresh", "second_fresh"]
    .map((name) => Number(new RegExp(`b_${name}_seconds=(\\d+)`).exec(RELAY_SCRIPT)[1]));
  assert(fresh > LIMITS.seconds);
  assert(resident + fresh + second < CALL_TIMEOUT);
});

for (const path of SHELLS) {
  Deno.test(`${path} follows a response, and denies a call without a whole one`, async () => {
    using project = new Project();
    await project.install();
    const options = { shell: [asSh(project, path)] };
    const after = async (script) => {
      project.program(`${FOLDER}/belay`, script);
      const { code, stdout, stderr } = await project.wired(bash("ls"), options);
      return { code, stdout, stderr };
    };
    assertEquals(await after("echo done 0"), { code: 0, stdout: "", stderr: "" });
    assertEquals(await after("echo done 2; echo no >&2"), { code: 2, stdout: "", stderr: "no\n" });
    const handsOn = `read -r earlier; case $2 in
      fresh) printf 'privileged 0\\nfirst' ;;
      privileged) printf 'done 0\\n%s\\n* second\\n' "$earlier" ;;
    esac`;
    assertEquals(await after(handsOn), { code: 0, stdout: "first\n* second\n", stderr: "" });

    const broken = ["echo done", "echo done 1", "echo {}", "echo fresh 0", "echo privileged 0", "echo done 0; exit 1"];
    // Version 0.2 passed a call with the status 32.
    for (const script of [...broken, "exit 32"]) {
      const { code, stdout, stderr } = await after(script);
      assertEquals([code, stdout], [2, ""], script);
      assertStringIncludes(stderr, "Belay failed", script);
    }

    const hangs = { fresh: "exec sleep 100", second_fresh: '[ "$2" = fresh ] || exec sleep 100; echo privileged 0' };
    for (const [name, script] of Object.entries(hangs)) {
      project.write(`${FOLDER}/.belay-relay.sh`, RELAY_SCRIPT.replace(new RegExp(`(b_${name}_seconds)=\\d+`), "$1=1"));
      const { code, stderr } = await after(script);
      assertEquals(code, 2, name);
      assertStringIncludes(stderr, "Belay failed (status 137)");
    }
  });
}
