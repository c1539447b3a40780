import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { realHost } from "../../lib/host/mod.ts";
import { which } from "../../lib/host/which.ts";
import { testNeeding } from "../support/needs.ts";
import { Project } from "../support/project.ts";
import { receiver } from "../support/server.ts";
import { Bash, drive } from "./drive.ts";

function withDocker(files, env) {
  const project = new Project(files, env);
  project.program("docker", `[ "$1" = inspect ] && echo '{"Status":"running"}' || echo "$@" >> "$HOME/docker"`);
  return project;
}

const APPRISE = { apprise: "apprise" };

testNeeding(
  APPRISE,
  "the third restart does not run, real Apprise tells the operator, and the next session knows",
  async () => {
    await using operator = receiver();
    const policy = `hooks: { session-context: { hosts: "${operator.address}" }, verify-remediation: off }`;
    using project = withDocker({ ".claude/belay.yaml": policy }, {
      CLAUDEOPS_APPRISE_URLS: `json://${operator.address}/hook`,
    });
    Deno.symlinkSync(which(realHost(), "apprise", ["/usr/bin"]), project.path("../bin/apprise"));
    await project.install("--profile", "ops");
    const { results } = await drive(project, Array(3).fill(Bash("docker restart web")));
    assertEquals(project.read("../home/docker"), "restart web\nrestart web\n");
    assertMatch(results[2].text, /web: 2\/2 restarts .* next allowed at 20/);
    assertEquals(operator.received.length, 1);
    assertStringIncludes(JSON.parse(operator.received[0]).message, "web: 2/2 restarts");

    const { told } = await drive(project, []);
    assertMatch(told, /web: 2\/2 restarts[^]*warning web: Container restarted: docker restart web[^]*: reachable/);
  },
);

Deno.test("a call that another hook or the user denied gives its reservation back", async () => {
  using project = withDocker({ ".claude/settings.json": { permissions: { ask: ["Bash(touch *)"] } } });
  await project.install("--profile", "ops", "--separate");
  await drive(project, [
    Bash("docker restart web; git clean -f"),
    Bash("docker restart web; touch m"),
    ...Array(3).fill(Bash("docker restart web")),
  ]);
  assertEquals([project.read("../home/docker"), project.has("m")], ["restart web\nrestart web\n", false]);
});

Deno.test("a service that answers 502 holds the stop, and 200 releases it", async () => {
  await using service = receiver(502);
  using project = withDocker({
    ".claude/belay.yaml": `hooks: { verify-remediation: { grace: 0, checks: { web: "${service.url}" } } }`,
  });
  await project.install("--profile", "ops");
  const mend = () => (service.status = 200, "Mended.");
  const { requests, told } = await drive(project, [Bash("docker restart web"), "Restarted.", mend, "never said"]);
  assertStringIncludes(told, "answered HTTP 502");
  assertEquals([requests.length, service.received.length], [3, 2]);
});
