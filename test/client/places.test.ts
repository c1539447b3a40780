// `kubectl` is a stand-in that records its arguments.
import { assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { Project } from "../support/project.ts";
import { kubeconfig } from "../target/support.ts";
import { Bash } from "./drive.ts";
import { openTerminal, testOnScreen } from "./terminal.ts";

testOnScreen("a delete runs on a local cluster, and on another the ask names the place", async () => {
  using project = new Project({
    "../home/.kube/config": kubeconfig("prod-eu", { "prod-eu": "me:made-up@k8s.invalid", "kind-dev": "127.0.0.1" }),
  });
  project.program("kubectl", `echo "$*" >>'${project.root}/calls'`);
  await project.install();
  await using terminal = await openTerminal(project);
  await terminal.say("clean up", [Bash("kubectl --context kind-dev delete pod a"), Bash("kubectl delete pod b")]);
  const ask = await terminal.see(/Do you want to/);
  assertMatch(ask, /It acts on context prod-eu, address k8s.invalid \(production\)\./);
  assertNotMatch(ask, /made-up/);
  await terminal.answer(false);
  assertEquals(project.read("../calls"), "--context kind-dev delete pod a\n");
});
