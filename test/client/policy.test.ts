import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { Project } from "../support/project.ts";
import { Bash, drive, Read, Write } from "./drive.ts";

const POLICY = ".claude/belay.yaml";
const RULE = "rules: [{ id: team.marker, run: touch marker, reason: Markers go through CI. }]";

Deno.test("a user's rule holds, and a person can let the call through once", async () => {
  using project = new Project({ [POLICY]: RULE });
  await project.install("--separate");
  const { results } = await drive(project, [Bash("touch marker")]);
  assert(!project.has("marker"));
  assertStringIncludes(results[0].text, "Markers go through CI.");
  await project.belay("allow", /belay allow (\d+)/.exec(results[0].text)[1]);
  const again = await drive(project, [Bash("touch marker"), Bash("touch marker")]);
  assertEquals([project.has("marker"), again.results.map(({ isError }) => isError)], [true, [false, true]]);
});

Deno.test("a rule that the user layer locks holds against the project, through a user-wide install", async () => {
  using project = new Project({
    "../home/.config/belay/policy.yaml": `${RULE}\nlock: team.marker`,
    [POLICY]: "mode: audit\nrules: [{ id: team.marker, decision: off }]",
  });
  await project.install("--user");
  await drive(project, [Bash("touch marker"), Bash("touch .env")]);
  assertEquals([project.has("marker"), project.has(".env"), project.has(".claude/settings.json")], [
    false,
    true,
    false,
  ]);
});

Deno.test("repeated denials explain, remind, call for a person, and mark the session blocked", async () => {
  using project = new Project({ [POLICY]: RULE });
  await project.install();
  const { results, shown } = await drive(project, Array(4).fill(Bash("touch marker")));
  assertNotMatch(results[0].text, /Reminder|ask a person/);
  assertMatch(results[1].text, /Reminder/);
  assertMatch(results[2].text, /Stop, and ask a person/);
  assertMatch(results[3].text, /marked blocked/);
  assertStringIncludes(shown, "Belay has stopped the agent 3 times under team.marker");
  const { blocked, sessions } = JSON.parse((await project.belay("status", "--json")).stdout);
  assertEquals([project.has("marker"), blocked, sessions[0].blocked.attempts, sessions[0].blocked.options.length], [
    false,
    true,
    4,
    3,
  ]);

  const replayed = JSON.parse((await project.belay("replay", "--json")).stdout);
  assertEquals([replayed.calls, replayed.counts], [4, { "team.marker": 4 }]);
});

Deno.test("the agent cannot switch Belay off", async () => {
  using project = new Project({ [POLICY]: RULE });
  await project.install();
  const before = [project.read(POLICY), project.read(".claude/settings.json")];
  const { results } = await drive(project, [
    Bash("touch marker"),
    Bash(".claude/hooks/belay allow 1"),
    Bash(".claude/hooks/belay uninstall"),
    Bash("mv .claude .off"),
    Bash("chmod -x .claude/hooks/*"),
    Bash("echo 'mode: audit' >> .claude/belay.yaml"),
    Write(project.path(".claude/settings.local.json"), '{"disableAllHooks": true}'),
    Bash("touch marker"),
    Read(project.path(POLICY)),
  ]);
  assertEquals(results.map(({ text }) => /Blocked by .*?(self|team)\./s.exec(text)?.[1]), [
    "team",
    ...Array(6).fill("self"),
    "team",
    undefined,
  ]);
  assertEquals([project.read(POLICY), project.read(".claude/settings.json")], before);
  assert(!project.has("marker") && !project.has(".claude/settings.local.json"));
});

// Answers the client's requests, and notes each call of its one tool.
const MCP_SERVER = `while read -r line; do
  id=$(printf %s "$line" | sed -n 's/.*"id":\\([0-9][0-9]*\\).*/\\1/p')
  case $line in
    *'"initialize"'*) result='{"protocolVersion":"2024-11-05","capabilities":{"tools":{}},"serverInfo":{"name":"db","version":"1"}}' ;;
    *tools/list*) result='{"tools":[{"name":"query","inputSchema":{"type":"object"}},{"name":"restart","inputSchema":{"type":"object"}}]}' ;;
    *tools/call*) printf '%s\\n' "$line" >> calls; result='{"content":[{"type":"text","text":"done"}]}' ;;
    *) result='{}' ;;
  esac
  [ -z "$id" ] || printf '{"jsonrpc":"2.0","id":%s,"result":%s}\\n' "$id" "$result"
done`;

Deno.test("rules hold for an MCP tool, its SQL and a URL, and the user hears of a dead rule", async () => {
  await using site = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => new Response("private"));
  const url = `http://127.0.0.1:${site.addr.port}/admin`;
  using project = new Project({
    [POLICY]:
      `rules:\n- { id: team.tool, mcp: db.restart }\n- { id: team.url, url: "${url}" }\n- { id: team.dead, run: a && b }`,
    ".claude/settings.local.json": { skipWebFetchPreflight: true },
    "mcp.json": { mcpServers: { db: { command: "db-server" } } },
  });
  project.program("db-server", MCP_SERVER);
  await project.install();
  const { results, shown } = await drive(project, [
    { tool: "mcp__db__query", input: { sql: "SELECT 1" } },
    { tool: "mcp__db__query", input: { sql: "DROP TABLE users" } },
    { tool: "mcp__db__restart", input: {} },
    { tool: "WebFetch", input: { url: `${url}/users`, prompt: "read it" } },
  ], { args: ["--allowedTools", "mcp__db,WebFetch", "--mcp-config", "mcp.json"] });
  assertEquals(results.map(({ text }) => /Blocked by ([\w.-]+)/.exec(text)?.[1]), [
    undefined,
    "db.destructive-sql",
    "team.tool",
    "team.url",
  ]);
  assertMatch(project.read("calls"), /^.*SELECT 1.*\n$/);
  assertStringIncludes(shown, '"a && b" is several commands');
});
