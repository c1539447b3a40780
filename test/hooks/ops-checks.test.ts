import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { trustedCertificates } from "../../lib/profiles/ops/trust.ts";
import { OPENSSL, privateAuthority } from "../support/certificates.ts";
import { testNeeding } from "../support/needs.ts";
import { attempt, opsProject, POLICY, STOP } from "../support/ops.ts";
import { DIST } from "../support/project.ts";
import { receiver } from "../support/server.ts";

const hooks = ["verify-remediation"];
const NOTIFICATION = { hook_event_name: "Notification", title: "T", message: "B" };

/** The answer at the stop after a command, and what the stand-in tools were asked. */
async function verified(command, says = `{"Status":"running"}\nSTATUS: deployed`) {
  using project = opsProject({ [POLICY]: "hooks: { verify-remediation: { grace: 0 } }", "../home/says": says });
  for (const tool of ["docker", "podman", "kubectl", "helm", "systemctl", "ssh", "sudo"]) {
    project.program(tool, `echo $DOCKER_HOST $KUBECONFIG ${tool} "$@" >> "$HOME/asked"; cat "$HOME/says"`);
  }
  await attempt(project, command, { hooks });
  const stored = project.read("../state/belay/remediations/session-1.json");
  const answer = await project.answer(STOP, hooks);
  return { ...answer, stored, asked: project.read("../home/asked")?.trim().replace(" --format {{json .State}}", "") };
}

Deno.test("a Helm release is healthy only when it is deployed", async () => {
  for (const [status, decision] of [["deployed"], ["failed", "block"], ["pending-upgrade", "block"]]) {
    const answer = await verified("helm upgrade web ./chart", `NAME: web\nSTATUS: ${status}\nREVISION: 2\n`);
    assertEquals([answer.decision, answer.notice], [decision, ""]);
    if (decision) assertStringIncludes(answer.reason, `web is not healthy: the release is ${status}`);
  }
});

Deno.test("a service is checked on the daemon or cluster that the command used", async () => {
  const rows = {
    "DOCKER_HOST=ssh://box docker restart web": "ssh://box docker inspect -- web",
    "export DOCKER_HOST=ssh://box; docker start web": "ssh://box docker inspect -- web",
    "env KUBECONFIG=prod.yml kubectl -n a rollout restart deploy/web":
      "prod.yml kubectl --namespace a rollout status --timeout=5s -- deploy/web",
    "KUBECONFIG=prod.yml helm upgrade web c --kube-context eu": "prod.yml helm --kube-context eu status -- web",
    "podman --connection box restart web": "podman --connection box inspect -- web",
    "podman -c box restart web": "podman --connection box inspect -- web",
    "docker -H box:2376 --tlsverify compose -f a.yml restart web":
      "docker --host box:2376 --tlsverify compose --file a.yml ps -q -a -- web\ndocker --host box:2376 --tlsverify inspect -- web",
    "systemctl -M box restart web": "systemctl --machine box is-active -- web",
    "sudo -u app DOCKER_HOST=ssh://box docker restart web":
      "sudo -n -u app DOCKER_HOST=ssh://box docker inspect -- web",
    "ssh -o Port=2222 box 'KUBECONFIG=k helm upgrade web c'":
      "ssh -o BatchMode=yes -o Port=2222 -- box cd . && env KUBECONFIG=k helm status -- web",
  };
  for (const [command, expected] of Object.entries(rows)) {
    const { asked, decision, notice } = await verified(command);
    assertEquals([asked, decision, notice], [expected, undefined, ""], command);
  }
});

Deno.test("with no known way to check, nothing is asked, the stop is not held, and the user is told", async () => {
  for (
    const command of [
      "ansible-playbook web.yml",
      "DOCKER_HOST=$(pick-host) docker restart web",
      "ssh gate ssh box docker restart web",
      "docker exec box systemctl restart web",
      "doppler run -- docker restart web",
      "kubectl --token made-up-0123456789 rollout restart deploy/web",
      "AWS_SECRET_ACCESS_KEY=made-up-0123456789 helm upgrade web c",
    ]
  ) {
    const { asked, decision, notice, stored } = await verified(command);
    assertEquals([asked, decision, stored.includes("made-up")], [undefined, undefined, false], command);
    assertEquals(notice, "web is not verified: it has no check in the policy.");
  }
});

Deno.test("a stack that was left down holds the stop, and a removed container does not", async () => {
  assertStringIncludes((await verified("docker compose down", "")).reason, "no container of the project is running");
  const { asked, decision, notice } = await verified("docker restart a; docker rm -f a");
  assertEquals([asked, decision, notice], [undefined, undefined, ""]);
});

Deno.test("a notification counts as sent only if it was", async () => {
  const redirect = (status) => new Response(null, { status, headers: { location: "/elsewhere" } });
  for (
    const [variable, reply, failure] of [
      ["BELAY_APPRISE_API_URL", new Response(null, { status: 204 }), "the Apprise API sent nothing"],
      ["BELAY_WEBHOOK_URL", redirect(302), "the webhook answered 302"],
      ["BELAY_WEBHOOK_URL", new Response(null, { status: 204 }), ""],
      ["BELAY_WEBHOOK_URL", redirect(308), ""],
    ]
  ) {
    await using server = receiver();
    server.replies.push(reply);
    using project = opsProject({}, { [variable]: server.url });
    const { notice } = await project.answer(NOTIFICATION, ["notify"]);
    assertStringIncludes(notice, failure);
    assertEquals(project.json("../state/belay/outbox.json").letters.length, failure ? 1 : 0);
  }
});

testNeeding(OPENSSL, "a private authority is trusted by the call that names it, and by no later one", async () => {
  using project = opsProject();
  const { ca, tls } = privateAuthority(project.path("../ca"));
  await using service = receiver(200, tls);
  project.write(POLICY, `hooks: { verify-remediation: { grace: 0, checks: { web: "${service.url}" } } }`);
  const named = { SSL_CERT_FILE: ca, SSL_CERT_DIR: project.path("../ca"), NODE_EXTRA_CA_CERTS: ca, DENO_CERT: ca };
  for (const [name, value] of Object.entries(named)) {
    project.env[name] = value;
    await attempt(project, "docker restart web", { hooks });
    const built = await project.spawn([join(DIST, "verify-remediation")], JSON.stringify(project.payload(STOP)));
    assertEquals([built.stdout, (await project.answer(STOP, hooks)).decision], ["", undefined], name);
    delete project.env[name];
  }
  assertEquals(service.received.length, 8);
  await attempt(project, "docker restart web", { hooks });
  assertStringIncludes((await project.answer(STOP, hooks)).reason, "certificate from an unknown authority");
});

testNeeding(OPENSSL, "the system's store is trusted", () => {
  using project = opsProject();
  const { ca } = privateAuthority(project.path("../ca"));
  const moved = (path) => path === "/etc/pki/tls/certs/ca-bundle.crt" ? ca : project.path(`../none${path}`);
  const files = {
    ...diskFiles,
    stat: (path) => diskFiles.stat(moved(path)),
    read: (path) => diskFiles.read(moved(path)),
  };
  assert(trustedCertificates({ env: {}, files }).includes(diskFiles.read(ca).trim()));
});
