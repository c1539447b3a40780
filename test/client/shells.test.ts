// The real client with another shell as its /bin/sh, for each that BELAY_TEST_SHELLS names.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { CAN_MOUNT } from "../support/mounts.ts";
import { DIST, Project } from "../support/project.ts";
import { FURTHER_SHELLS, withSh } from "../support/shells.ts";
import { Bash, client, drive } from "./drive.ts";

for (const shell of FURTHER_SHELLS) {
  Deno.test(`with ${shell} as sh, the resident process passes one call and denies another`, {
    ignore: !CAN_MOUNT,
  }, async () => {
    using project = new Project({ ".claude/belay.yaml": "rules: [{ id: team.marker, write: forbidden }]" }, {
      BELAY_RESIDENT: "",
    });
    const installed = await project.spawn([...withSh(shell), `${DIST}/belay`, "init"]);
    assertEquals(
      [installed.code, installed.stdout.includes("resident")],
      [0, false],
      installed.stdout + installed.stderr,
    );

    // A process serves only its own mount namespace, so the session itself must start it.
    const pipes = `$HOME/.local/share/belay/run/user$PWD/.pipes`;
    project.program("await-resident", `until [ -e "${pipes}/current" ]; do sleep 0.1; done; : >"$HOME/fresh"`);
    const turns = [Bash("await-resident"), Bash("touch allowed"), Bash("touch forbidden")];
    // Each fresh process for a call leaves a line.
    const relay = `${project.home}/.local/lib/belay/.belay-relay.sh`;
    const record = `[ "$b_moment" = call ] && echo "$1" >>"$HOME/fresh"`;
    project.write(relay, project.read(relay).replace("b_launch() {", () => `b_launch() { ${record}`));
    const { results } = await drive(project, turns, { launch: [...withSh(shell), client()] });

    assertStringIncludes(results[2].text, "Blocked by team.marker");
    assertEquals([project.has("allowed"), project.has("forbidden")], [true, false]);
    assertEquals(project.read("../home/fresh"), "", "a fresh process judged a call");
  });
}
