// The forge's client is a stand-in that only records its arguments.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { Project } from "../support/project.ts";
import { Agent, Bash, drive } from "./drive.ts";

Deno.test("under a new policy, a pull request is opened and not merged", async () => {
  using project = new Project();
  project.program("gh", `echo "$*" >>'${project.root}/gh.log'`);
  project.git("remote", "add", "origin", "https://github.invalid/acme/shop.git");
  await project.install();
  const { results } = await drive(project, [Bash("gh pr create --fill"), Bash("gh pr merge 7 --squash")]);
  assertEquals(project.read("../gh.log"), "pr create --fill\n");
  assertStringIncludes(results[1].text, "merges a pull request in acme/shop");
});

Deno.test("under a new policy, a subagent writes in its own worktree and not in the main checkout", async () => {
  using project = new Project();
  await project.install();
  project.commit();
  const turns = [Bash("echo 1 >own.txt && ls"), Bash(`echo 1 >'${project.path("shared.txt")}'`)];
  const { results: [, own, shared] } = await drive(project, [Agent("help", turns, { isolation: "worktree" })]);
  assertStringIncludes(own.text, "own.txt");
  assertStringIncludes(shared.text, "teamwork.main-checkout");
  assertEquals(project.has("shared.txt"), false);
});
