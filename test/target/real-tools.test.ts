// Holds the config readers to the real programs. These only read and write the throwaway home folder.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { testNeeding } from "../support/needs.ts";
import { Project, ROOT } from "../support/project.ts";
import { kubeconfig, placeIn } from "./support.ts";

const CLIENTS = join(ROOT, ".tools/clients/bin");
const client = (name, pack) => ({ [join(CLIENTS, name)]: `conda-forge::clients/${pack}` });
const withClients = (files) => new Project(files, { PATH: `${CLIENTS}:/usr/bin:/bin` });

async function output(project, command) {
  const { code, stdout, stderr } = await project.spawn(["/bin/sh", "-c", command], "");
  assertEquals(code, 0, `${command}: ${stderr}`);
  return stdout.trim().split("\n").at(-1);
}

testNeeding(client("kubectl", "kubernetes-client"), "the context and server are kubectl's", async () => {
  using project = withClients({
    "../home/.kube/config": kubeconfig("a", { a: "a.invalid", b: "b.invalid" }),
    "one": kubeconfig("", { b: "first.invalid" }),
    "two": kubeconfig("b", { b: "second.invalid", c: "c.invalid" }),
  });
  const view = "config view --minify -o 'jsonpath={.current-context} {.clusters[0].cluster.server}'";
  for (
    const start of [
      "kubectl",
      "kubectl --context b",
      "KUBECONFIG=none:one:two kubectl",
      "KUBECONFIG=one kubectl --kubeconfig two",
      "kubectl config use-context none; kubectl",
      "kubectl config use b; kubectl",
      "kubectl",
    ]
  ) {
    const place = await placeIn(project, `${start} ${view}`);
    const [context, server] = (await output(project, `${start} ${view}`)).split(" ");
    assertEquals(place, `context ${context}, address ${new URL(server).hostname}`, start);
  }
});

testNeeding(client("docker", "docker-cli"), "the daemon's host is docker's", async () => {
  using project = withClients();
  for (const name of ["aa", "bb"]) {
    await output(project, `docker context create ${name} --docker host=tcp://${name}.invalid:2376`);
  }
  const inspect = "context inspect -f '{{.Endpoints.docker.Host}}'";
  const host = "DOCKER_HOST=tcp://variable.invalid:1";
  for (
    const start of [
      "docker context use aa; docker",
      "docker",
      "DOCKER_CONTEXT=bb docker",
      `${host} docker`,
      `${host} DOCKER_CONTEXT=bb docker`,
      `${host} docker -c bb`,
      `${host} docker -c default`,
      "DOCKER_CONTEXT=bb docker -H tcp://option.invalid:1",
    ]
  ) {
    const place = await placeIn(project, `${start} ${inspect}`);
    assertStringIncludes(place, `host ${new URL(await output(project, `${start} ${inspect}`)).hostname}`, start);
  }
});

testNeeding(client("tofu", "opentofu"), "the workspace is tofu's", async () => {
  using project = withClients({ "sub/main.tf": "" });
  for (
    const start of [
      "tofu workspace new aa; tofu",
      "tofu workspace new bb; tofu workspace select aa; tofu",
      "tofu",
      "TF_WORKSPACE=bb tofu",
      "tofu -chdir=sub workspace new cc; tofu",
      "tofu -chdir=sub",
      "TF_DATA_DIR=sub/.terraform tofu",
    ]
  ) {
    const place = await placeIn(project, `${start} workspace show`);
    assertEquals(place.split(",")[0], `workspace ${await output(project, `${start} workspace show`)}`, start);
  }
});

testNeeding({ ssh: "openssh-client" }, "an alias has the address that ssh gives it", async () => {
  using project = new Project({ "conf.d/a.conf": "Host included\n  HostName in.invalid\n" });
  project.write(
    "config",
    `Include "${project.dir}/conf.d/*.conf"
Host web "db" # two names
  hostname=first.invalid # the first wins
Host *.lan !printer.lan
\tHostName %h.invalid\r
Match originalhost m1,m2
  HostName "matched.invalid"
Host web late
  HostName second.invalid
`,
  );
  const hosts = ["web", "me@db", "a.lan", "printer.lan", "m2", "late", "included", "ssh://me@web:22", "names"];
  for (const host of [...hosts, "-o HostName=given.invalid web"]) {
    const address = await output(project, `ssh -G -F config ${host} | sed -n 's/^hostname //p'`);
    const place = await placeIn(project, `ssh -F config ${host} uptime`);
    assert(address && place.endsWith(` ${address}`), `${host}: ${place}, not ${address}`);
  }
});
