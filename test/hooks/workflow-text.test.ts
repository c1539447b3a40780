import { assertEquals, assertMatch } from "@std/assert";
import { issueIn } from "../../lib/profiles/workflow/branch-issue.ts";
import { failureReportedIn } from "../../lib/profiles/workflow/task-report.ts";
import { Project } from "../support/project.ts";

Deno.test("a description is a failure report only if it reports a failure", () => {
  const passing = [
    "Add error handling",
    "Fixed the exception in the parser",
    "All green, 0 failed",
    "Error messages are now clear",
    "Ensure users cannot delete admins",
    "Find out why the migration failed on staging",
    "The nightly job failed twice. Investigate, and add a retry.",
    "Users cannot log in with SSO; this needs to work by Friday",
    "Retry failed uploads three times",
    "Renamed `failed` in src/error.ts",
  ];
  const failing = [
    "The build failed twice",
    "Added tests, but cannot run them",
    "Error: ENOENT",
    "Unable to connect",
    "Fix failed on CI",
    "Fixed it and it still failed",
    "Port the parser. Result: the build failed.",
  ];
  assertEquals([passing.filter(failureReportedIn), failing.filter(failureReportedIn)], [[], failing]);
});

Deno.test("the task gate reads only what was added to the assignment, and only in a team", async () => {
  using project = new Project();
  const task = (hook_event_name, task_description, extra) =>
    project.answer({ hook_event_name, task_id: "1", task_description, ...extra }, ["team-gate"]);
  await task("TaskCreated", "x");
  assertEquals([(await task("TaskCompleted", "It failed")).decision, project.has(".ccc-agent-teams.json")], [
    undefined,
    false,
  ]);

  const assignment = "Uploads over 2 GB failed with an error last night.";
  const mate = { team_name: "blue", teammate_name: "t1", session_id: "mate" };
  await task("TaskCreated", assignment, { team_name: "blue" });
  assertMatch((await task("TaskCompleted", `${assignment} Unable to reproduce.`, mate)).reason, /"Unable to"/);
  assertEquals((await task("TaskCompleted", assignment, mate)).decision, undefined);
  // The counters that the team left behind make no team of a later session.
  assertEquals((await task("TaskCompleted", "It failed")).decision, undefined);
});

Deno.test("a branch names an issue only by a tracker's id, never by a version", () => {
  const issues = {
    "ABC-7": "ABC-7",
    "me/abc-7-cart": "ABC-7",
    "feature/PROJ-1234-react-18": "PROJ-1234",
    "fix-eng-42-login": "ENG-42",
    "cart_OPS-9": "OPS-9",
    "upgrade-vue-3/WEB-12": "WEB-12",
    "abc-12-2fa": "ABC-12",
    "abc-12-404-page": "ABC-12",
  };
  const others = `
    upgrade-react-18 react-19 python-3-12 chore/node-22 bump-vite-5 feat/tailwind-4 zod-4-migration release-2-1 v2-1
    renovate/lodash-4.x dependabot/npm_and_yarn/ws-8.17.1 dependabot/pip/six-1 fix/CVE-2024-1234 fix/UTF-8 add-sha-256
    hotfix-2 issue-12 patch-1 sprint-14 backup-2026-01-05 support-postgres-16 typescript-5 main
  `.trim().split(/\s+/);
  const issueOf = (branch) => issueIn(branch, undefined, () => '{"dependencies":{"zod":"^3"}}');
  assertEquals(Object.keys(issues).map(issueOf), Object.values(issues));
  assertEquals(others.filter(issueOf), []);
});
