import { assertEquals, assertMatch } from "@std/assert";
import { grantKeyOf } from "../../lib/audit/grant-key.ts";
import { describeCall } from "../../lib/audit/call-text.ts";
import { bash, call, edit, Project, write } from "../support/project.ts";

const RULES = "rules: [{ id: team.issues, mcp: hub }]";

/** The decisions on some retries, in order, after a grant for a denied call. */
async function retries(denied, ...events) {
  using project = new Project({ ".claude/belay.yaml": RULES, ".gitignore": "a\n" });
  assertEquals((await project.answer(denied)).decision, "deny");
  const { stdout } = await project.belay("allow", "1");
  const decisions = [];
  for (const event of events) decisions.push((await project.answer(event)).decision ?? "pass");
  return { decisions, shown: stdout.replace(/\s+/g, " ") };
}

Deno.test("a grant for a write covers one write or edit of that file, and says so", async () => {
  const { decisions, shown } = await retries(
    write(".gitignore", "dist"),
    write("web/.gitignore", "dist"),
    bash("echo dist > .gitignore"),
    edit(".gitignore", "a", "dist\n"),
    write(".gitignore", "dist"),
  );
  assertEquals(decisions, ["ask", "deny", "pass", "deny"]);
  assertMatch(shown, /write \S*\.gitignore.*A write or edit of this file, whatever its text, may pass once/);
});

Deno.test("a grant for a command covers other white space only where the shell ignores it", async () => {
  const command = (text, body = "a b") => bash(`${text} <<E\n${body}\nE`);
  const { decisions } = await retries(
    command("git reset --hard && echo 'a b' c"),
    command("git reset --hard && echo 'a  b' c"),
    command("git reset --hard && echo 'a b'c"),
    command("git reset --hard && echo 'a b'\nc"),
    command("git reset --hard && echo 'a b' c", "a\nb"),
    command("\n git  reset \\\n\t--hard&&\necho 'a b' c"),
  );
  assertEquals(decisions, ["deny", "deny", "deny", "deny", "pass"]);
});

Deno.test("a grant for an MCP call shows its numbers, and covers them alone, in any order", async () => {
  const close = (input) => call("mcp__hub__close_issue", input);
  const { decisions, shown } = await retries(
    close({ repo: "a/b", number: 7, note: "done" }),
    close({ repo: "a/b", number: 8, note: "done" }),
    close({ repo: "a/b", number: 7, note: "done", lock: true }),
    close({ note: "done\n", number: 7, repo: "a/b" }),
  );
  assertEquals(decisions, ["deny", "deny", "pass"]);
  assertMatch(shown, /hub.close_issue repo=a\/b note=done number=7/);
});

Deno.test("a patch is shown, and granted, as what it does to which files", async () => {
  const patch = (body) => ({ action: { kind: "patch", text: `*** Begin Patch\n${body}\n*** End Patch` } });
  const key = (body) => grantKeyOf({ place: { cwd: "/p" }, event: { call: patch(body) }, effects: [] });
  const body = "*** Update File: a\n*** Move to: b\n+x\n*** Add File: c\n+y";
  assertEquals(describeCall(patch(body), {}), "move a to b\nwrite c");
  const others = [`${body}\n+`, `${body}\n *** Delete File: d`, body.replace("Add", "Delete")];
  const own = await key(body);
  assertEquals((await Promise.all(others.map(key))).map((other) => other === own), [true, false, false]);
});
