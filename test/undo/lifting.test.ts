import { assertEquals } from "@std/assert";
import { bash, Project } from "../support/project.ts";
import { STORE } from "./support.ts";

const RULE = "rules:\n  - { id: team.drafts, delete: drafts/, decision: ask, undoable: true";
const WIRED = ["bash-guard", "file-guard", "undo"];

async function decisionOn(command, policy, { hooks = WIRED, files = {} } = {}) {
  using project = new Project({ "drafts/a.md": "mine", ".claude/belay.yaml": policy, ...files });
  return (await project.answer(bash(command), hooks)).decision;
}

Deno.test("an undoable ask is dropped where undo holds all that would go, or nothing would", async () => {
  for (const policy of [`${RULE} }`, `ask: deny\n${RULE} }`]) {
    for (const command of ["rm drafts/a.md", "cd drafts && rm b.md"]) {
      assertEquals(await decisionOn(command, policy), undefined, command);
    }
  }
});

Deno.test("an undoable ask stands without undo, under a lock, and where undo skips the file", async () => {
  assertEquals(await decisionOn("rm drafts/a.md", `${RULE} }`, { hooks: ["bash-guard", "file-guard"] }), "ask");
  for (
    const rest of [
      ", locked: true }",
      " }\nhooks: { undo: { enabled: false } }",
      " }\nhooks: { undo: { skip: [drafts/] } }",
    ]
  ) {
    assertEquals(await decisionOn("rm drafts/a.md", RULE + rest), "ask", rest);
  }
});

Deno.test("an undoable ask stands where the store cannot be written, or the call may make the target", async () => {
  assertEquals(await decisionOn("rm drafts/a.md", `${RULE} }`, { files: { [STORE]: "no folder" } }), "ask");
  assertEquals(await decisionOn("fetch-notes && rm drafts/b.md", `${RULE} }`), "ask");
});

Deno.test("a reason names the call's destination, unless the policy has words of its own", async () => {
  using project = new Project();
  const reason = async () => (await project.answer(bash("git push origin main"), WIRED)).reason.split("\n")[0];
  assertEquals(await reason(), "Belay (git.push-protected): this pushes straight to origin/main.");
  project.write(".claude/belay.yaml", "rules:\n  - { id: git.push-protected, reason: Ask the release team. }");
  assertEquals(await reason(), "Belay (git.push-protected): Ask the release team.");
});

Deno.test("a repository in a temp folder is disposable, but a worktree there is not", async () => {
  using project = new Project({ "a.txt": "a" });
  project.commit();
  project.git("init", "-q", "../trial");
  project.git("worktree", "add", "-q", "../beside");
  assertEquals(await project.verdicts(bash("git -C ../trial branch -D topic")), []);
  assertEquals(await project.verdicts(bash("git -C ../beside branch -D topic")), ["ask git.force-delete-branch"]);
});
