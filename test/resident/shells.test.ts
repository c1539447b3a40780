// The wired command's ways out, in each shell. BELAY_TEST_SHELLS adds to the shells.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { diskFiles } from "../../lib/host/files.ts";
import { bash, Project } from "../support/project.ts";
import { asSh, SHELLS } from "../support/shells.ts";
import { assertJudges, residentOnly } from "./site.ts";

for (const path of SHELLS) {
  Deno.test(`${path} starts the resident process, talks to it, and does without it`, async () => {
    using project = new Project({}, { ODD: "a'b\"c$d`e\\f\ng\té\x01" });
    await project.install();
    project.env.BELAY_RESIDENT = "";
    const options = { shell: [asSh(project, path)] };
    await project.withResident(options);
    await residentOnly(project, async () => {
      await assertJudges(project, options);
      const { stdout } = await project.wired(bash(`git clean -f '%s \\n \\c ë𝄞' ${"x".repeat(200_000)}`), options);
      assertStringIncludes(JSON.parse(stdout).hookSpecificOutput.permissionDecisionReason, "%s \\n \\c ë𝄞");
    });

    // Root may open any pipe, so this front is sent to a path that does not exist.
    const relay = `${project.home}/.local/lib/belay/.belay-relay.sh`;
    const text = diskFiles.read(relay);
    diskFiles.write(relay, text.replace("b_ask() {", "$& b_slot=$b_slot/gone"));
    await assertJudges(project, options);
    diskFiles.write(relay, text);

    Deno.kill((await project.withResident(options)).pid, "SIGKILL");
    await assertJudges(project, options);
  });

  Deno.test(`${path} runs the gate and the shim to their ends`, async () => {
    using project = new Project({ "../elsewhere/a": "" });
    await project.install();
    const options = { shell: [asSh(project, path)] };
    const launch = ["/usr/bin/env", `CLAUDE_PROJECT_DIR=${project.path("../elsewhere")}`];
    const off = await project.wired(bash("git clean -f"), { ...options, launch });
    assertEquals([off.code, off.stdout, off.stderr], [0, "", ""]);
    diskFiles.removeTree(`${project.home}/.local/share`);
    await assertJudges(project, options);
    diskFiles.removeTree(`${project.home}/.local/lib`);
    const missing = await project.wired(bash("ls"), options);
    assertEquals(missing.code, 2);
    assertStringIncludes(missing.stderr, "not installed on this machine");
  });
}
