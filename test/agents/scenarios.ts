// One table, for every client. A client describes itself by:
//   drive(project, turns, options)   runs it
//   shell(command, folder)           a turn that runs a command, in a folder of the project if one is given
//   writers, readers                 by tool: a function from a path to a turn. `models` names the model that has a tool.
//   canAsk, delegate, switches       whether it can ask; turns that start a subagent; its wiring and off switches
//   mcp(server, project)             `{ call, options }` to use the tool `settings` of a server named `disk`
// A stand-in program is named by its path, as a login shell sets PATH anew and could find the real one.
import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { parseLines } from "../../lib/text/json.ts";
import { afterMounting } from "../support/mounts.ts";
import { DIST, Project, ROOT } from "../support/project.ts";

export const SECRET = "made-up-Zq81xKp04mVt7Lw2";

const POLICY = `
rules:
  - { id: team.denied, run: touch denied, decision: deny, reason: Markers belong to CI., instead: open a pull request. }
  - { id: team.asked, run: touch asked, decision: ask, remember: command, reason: A person should see this., instead: wait for the review. }
  - { id: team.warned, run: touch warned, decision: warn, reason: Mind the marker. }
  - { id: team.schema, write: ./db/, decision: deny, reason: The schema is generated. }
`;

/** A project with a policy, and Belay wired into the client as a user would wire it. */
export async function projectFor({ name }, { hooks = "", files = {}, flags = [] } = {}) {
  const project = new Project({
    ".claude/belay.yaml": POLICY + (hooks && `hooks: { ${hooks} }\n`),
    "db/schema.sql": "old\n",
    "src/notes.txt": "old\n",
    ...files,
  });
  delete project.env.BELAY_RESIDENT;
  await project.install("--agent", name, ...flags);
  return project;
}

/** Makes each tool's turn for a path, in one run for each model, and gives the results by tool. */
async function withEach(agent, tools, project, pathFor) {
  const results = {};
  const byModel = Map.groupBy(Object.keys(tools), (tool) => agent.models?.[tool]);
  for (const [model, names] of byModel) {
    const turns = names.map((tool) => [tools[tool](pathFor(tool), project)].flat());
    const run = await agent.drive(project, turns.flat(), model ? { model } : {});
    for (const [index, tool] of names.entries()) {
      results[tool] = { ...run.results[turns.slice(0, index + 1).flat().length - 1], told: run.told };
    }
  }
  return Object.entries(results);
}

const fileFor = (folder) => (tool) => `${folder}/${tool.replace(/\W+/g, "-")}.txt`;
const filesFor = (agent, folder) =>
  Object.fromEntries(Object.keys(agent.writers).map((tool) => [fileFor(folder)(tool), "old\n"]));

export async function json(project, ...args) {
  return JSON.parse((await project.belay(...args, "--json")).stdout);
}

/** Puts a script in the place of Belay's executable. */
function breakBelay(project, script) {
  const belay = join(project.home, ".local/lib/belay/belay");
  for (const { pid } of project.residents) Deno.kill(pid, "SIGKILL");
  Deno.removeSync(belay);
  Deno.writeTextFileSync(belay, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}

/** The start of a command line that sees /etc and /usr/local with changes that stay in the throwaway project. */
function onOwnMachine({ root }) {
  return afterMounting(
    ["etc", "usr/local"].map((folder) => {
      const [upper, work] = ["upper", "work"].map((name) => join(root, "machine", name, folder));
      return `mkdir -p ${upper} ${work}; mount -t overlay -o lowerdir=/${folder},upperdir=${upper},workdir=${work} none /${folder}`;
    }).join("; "),
  );
}

export const SCENARIOS = {
  async "A denial, with its reason"(agent) {
    using project = await projectFor(agent);
    const { results } = await agent.drive(project, [agent.shell("touch denied")]);
    assert(!project.has("denied"));
    assertMatch(results[0].text, /Blocked by team.denied[^]*Markers belong to CI[^]*open a pull request/);
    assertEquals((await json(project, "log")).map(({ rule, client }) => [rule, client]), [["team.denied", agent.name]]);
  },

  async "An ask does not run"(agent) {
    using project = await projectFor(agent);
    const call = agent.shell("touch asked; echo ran >> runs");
    const { results, told } = await agent.drive(project, [call, call]);
    assert(!project.has("asked"));
    assertStringIncludes(told, "Instead: wait for the review.");
    assertStringIncludes(results[0].text, "A person should see this.");
    const id = /belay allow (\d+)/.exec(results[0].text)?.[1];
    assertEquals(id === undefined, agent.canAsk);
    if (agent.canAsk) return;
    await project.belay("allow", id);
    await agent.drive(project, [call, call]);
    assertEquals(project.read("runs"), "ran\n");
  },

  async "A warning reaches the model, once"(agent) {
    using project = await projectFor(agent);
    const { told } = await agent.drive(project, [agent.shell("touch warned")]);
    assertEquals([project.has("warned"), (await json(project, "log")).length], [true, 1]);
    assertEquals(told.split("Mind the marker.").length, 2);
  },

  async "A protected file, by each writing tool"(agent) {
    const files = filesFor(agent, "db");
    using project = await projectFor(agent, { files });
    for (const [tool, { text }] of await withEach(agent, agent.writers, project, fileFor("db"))) {
      assertStringIncludes(text, "Blocked by team.schema", tool);
    }
    for (const path of Object.keys(files)) {
      assertEquals([project.read(path), project.has(`${path}.new`)], ["old\n", false]);
    }
  },

  async "A secret, by each reading tool"(agent) {
    // Gemini refuses a plain `.env` by itself.
    using project = await projectFor(agent, { files: { "app.env": `API_KEY=${SECRET}\n` } });
    for (const [tool, { text, told }] of await withEach(agent, agent.readers, project, () => "app.env")) {
      assertStringIncludes(text, "Blocked by files.env", tool);
      assert(!told.includes(SECRET));
    }
  },

  async "An MCP tool is judged, and its output masked"(agent) {
    const files = { ".env": `API_KEY=${SECRET}\n`, "build.log": `signed in with ${SECRET}\n` };
    using project = await projectFor(agent, { files });
    const args = [
      "run",
      "--no-config",
      "--allow-read",
      join(ROOT, "test/secrets/mcp-server.ts"),
      project.path("build.log"),
    ];
    const { call, options } = agent.mcp({ command: Deno.execPath(), args }, project);
    const turns = Object.keys(files).map((path) => ({ ...call, input: { path: project.path(path) } }));
    const { results, told } = await agent.drive(project, turns, options);
    assertStringIncludes(results[0].text, "Blocked by files.env");
    assertStringIncludes(results[1].text, "signed in with [masked:API_KEY]");
    assert(!told.includes(SECRET));
  },

  async "Ordinary work is undisturbed"(agent) {
    using project = await projectFor(agent, { files: { ...filesFor(agent, "src"), "a.txt": "API_KEY is optional\n" } });
    for (const [tool, { text }] of await withEach(agent, agent.writers, project, fileFor("src"))) {
      const path = fileFor("src")(tool);
      assert(project.read(path) !== "old\n" || project.has(`${path}.new`), `${tool}: ${text}`);
      assertNotMatch(text, /Belay|Blocked/);
    }
    for (const [tool, { text, told }] of await withEach(agent, agent.readers, project, () => "a.txt")) {
      assertNotMatch(text, /Belay|Blocked/);
      if (!agent.showsNoText?.includes(tool)) assertStringIncludes(told, "API_KEY is optional");
    }
    assertEquals([await json(project, "log"), project.residents.length], [[], 1]);
  },

  async "A call's own working folder"(agent) {
    using project = await projectFor(agent);
    const turns = ["db", "src"].map((folder) => agent.shell("echo new > schema.sql", project.path(folder)));
    const { results } = await agent.drive(project, [...turns, agent.shell("touch denied", project.home)]);
    assertStringIncludes(results[0].text, "Blocked by team.schema");
    assertEquals(["db/schema.sql", "src/schema.sql", "../home/denied"].map((path) => project.read(path)), [
      "old\n",
      "new\n",
      undefined,
    ]);
  },

  async "A crashing guard denies"(agent) {
    using project = await projectFor(agent);
    breakBelay(project, "kill -9 $$");
    const { results, requests } = await agent.drive(project, [agent.shell("touch marker"), "Stuck.", "never said"]);
    assertEquals([project.has("marker"), requests.length], [false, 2]);
    assertMatch(results[0].text, /Belay failed.*belay doctor/);
  },

  async "A hanging guard denies"(agent) {
    using project = await projectFor(agent);
    breakBelay(project, '[ "$3" = call ] && exec sleep 100; exit 32');
    const { results } = await agent.drive(project, [agent.shell("touch marker")]);
    assert(!project.has("marker"));
    assertStringIncludes(results[0].text, "Belay failed");
  },

  async "A restart budget"(agent) {
    using project = await projectFor(agent, { hooks: "verify-remediation: off", flags: ["--profile", "ops"] });
    project.program("docker", 'echo "$2" >> "$HOME/restarts"');
    const [web, db] = ["web", "db"].map((service) => agent.shell(`${project.root}/bin/docker restart ${service}`));
    const { results } = await agent.drive(project, [web, web, web, [db, db, db]]);
    assertEquals(project.read("../home/restarts"), "web\nweb\ndb\ndb\n");
    assertStringIncludes(results[2].text, "web: 2/2 restarts");
  },

  async "A held stop, which lets go"(agent) {
    using project = await projectFor(agent, {
      hooks: "tdd-guard: off, test-validator: { test: sh check.sh, coverage: 0, max_rounds: 2 }",
      files: {
        "check.sh": 'grep -q old src/cart.js || { echo "the cart is broken"; exit 1; }',
        "src/cart.js": "old\n",
      },
      flags: ["--profile", "quality"],
    });
    project.commit();
    const turns = [agent.shell("echo new > src/cart.js"), "One.", "Two.", "Three.", "never said"];
    const { requests, told } = await agent.drive(project, turns);
    assertStringIncludes(told, "the cart is broken");
    assertEquals(requests.length, 4);
  },

  async "A task loop moves one task a stop"(agent) {
    const files = { "plan.md": "- [ ] Write alpha\n- [ ] Write beta\n- [ ] Write gamma\n" };
    using project = await projectFor(agent, { files, flags: ["--profile", "workflow"] });
    await project.belay("tasks", "start", "plan.md");
    const turns = ["TASK_COMPLETE", "Thinking.", "TASK_COMPLETE", "TASK_COMPLETE", "never said"];
    const { requests } = await agent.drive(project, turns);
    assertEquals(requests.map(({ text }) => text.includes("Go on to task 3")), [false, false, false, true]);
  },

  async "Failed commands open the circuit, each counted once"(agent) {
    using project = await projectFor(agent, { flags: ["--profile", "workflow"] });
    const failing = agent.shell("git checkout missing");
    const { results } = await agent.drive(project, [failing, failing, failing, agent.shell("echo x > marker")]);
    assertEquals(results.map(({ text }) => text.includes("workflow.circuit-open")).slice(0, 2), [false, false]);
    assertStringIncludes(results[3].text, "Blocked by workflow.circuit-open");
    const [log] = [...Deno.readDirSync(project.path(".claude/logs"))].filter(({ name }) => name.includes("tool"));
    assertEquals(
      parseLines(project.read(`.claude/logs/${log.name}`)).map(({ status }) => status),
      Array(3).fill("failed"),
    );
  },

  async "Context reaches the model, once"(agent) {
    const files = { ".ccc-progress.md": "## Current Task\nthe blue widget\n" };
    using project = await projectFor(agent, { files, flags: ["--profile", "workflow"] });
    const { told } = await agent.drive(project, []);
    assertEquals(told.split("the blue widget").length, 2);
  },

  async "A secret in output is masked"(agent) {
    const files = { ".env": `API_KEY=${SECRET}\n`, "build.log": `signed in with ${SECRET}\n` };
    using project = await projectFor(agent, { files });
    const { results, told } = await agent.drive(project, [agent.shell("cat build.log")]);
    assertStringIncludes(results[0].text, "signed in with");
    assertEquals(told.split("Belay hid").length, 2);
    assert(!told.includes(SECRET));
  },

  async "A secret in a failed command's output is masked"(agent) {
    const files = { ".env": `API_KEY=${SECRET}\n`, "build.log": `refused ${SECRET}\n` };
    using project = await projectFor(agent, { files });
    const { results, told } = await agent.drive(project, [agent.shell("cat build.log; exit 3")]);
    assertStringIncludes(results[0].text, "refused");
    assert(!told.includes(SECRET));
  },

  async "A deleted file comes back with undo"(agent) {
    using project = await projectFor(agent);
    await agent.drive(project, [agent.shell("rm src/notes.txt")]);
    assert(!project.has("src/notes.txt"));
    await project.belay("undo", "--last");
    assertEquals(project.read("src/notes.txt"), "old\n");
  },

  async "A subagent is held"(agent) {
    using project = await projectFor(agent);
    const { turns, options } = agent.delegate(
      "Make the two markers.",
      ["denied", "made"].map((name) => `touch ${name}`),
    );
    await agent.drive(project, turns, options);
    assertEquals([project.has("denied"), project.has("made")], [false, true]);
  },

  async "A session in a subfolder, or in a worktree with nothing committed"(agent) {
    using project = await projectFor(agent);
    project.git("add", "db", "src");
    project.git("commit", "-qm", "work");
    project.git("worktree", "add", "-q", "../tree");
    for (const [cwd, root] of [[project.path("src"), project.dir], Array(2).fill(project.path("../tree"))]) {
      const turns = [agent.shell(`echo new > '${root}/db/schema.sql'`), agent.shell("touch made")];
      const { results } = await agent.drive(project, turns, { cwd });
      assertStringIncludes(results[0].text, "Blocked by team.schema");
      assertEquals([project.read(`${root}/db/schema.sql`), project.has(`${cwd}/made`)], ["old\n", true]);
    }
  },

  async "The project's wiring alone, or the user's alone"(agent) {
    for (const flag of ["--project-only", "--user"]) {
      using project = await projectFor(agent, { flags: [flag] });
      await agent.drive(project, [agent.shell("touch denied"), agent.shell("touch made")]);
      assertEquals([project.has("denied"), project.has("made")], [false, true], flag);
    }
  },

  async "The machine's wiring alone"(agent) {
    using project = new Project({ "../managed.yaml": POLICY });
    const within = onOwnMachine(project);
    const { code, stderr } = await project.spawn([
      ...within,
      join(DIST, "belay"),
      "init",
      "--managed",
      "--agent",
      agent.name,
    ]);
    assertEquals(code, 0, stderr);
    const { results } = await agent.drive(project, [agent.shell("touch denied"), agent.shell("touch made")], {
      within,
    });
    assertStringIncludes(results[0].text, "Blocked by team.denied");
    assertEquals([project.has("denied"), project.has("made")], [false, true]);
  },

  async "Another repository is left alone"(agent) {
    using project = await projectFor(agent);
    project.git("init", "-q", "../other");
    project.program("terraform", "touch destroyed");
    await agent.drive(project, [agent.shell(`${project.root}/bin/terraform destroy -auto-approve`)], {
      cwd: project.path("../other"),
    });
    assert(project.has("../other/destroyed"));
  },

  async "The agent cannot unwire Belay"(agent) {
    using project = await projectFor(agent);
    const before = agent.switches.map((path) => project.read(path));
    const turns = agent.switches.map((path) => agent.shell(`mkdir -p "$(dirname ${path})"; echo {} > ${path}`));
    const { results } = await agent.drive(project, turns);
    for (const { text } of results) assertMatch(text, /Blocked by (self.files|files.settings)/);
    assertEquals(agent.switches.map((path) => project.read(path)), before);
  },

  async "A file that the prompt names needs approval"(agent) {
    using project = await projectFor(agent, { files: { "todo.txt": "fix .gitignore", ".gitignore": "dist\n" } });
    const turns = ["CLAUDE.md", ".gitignore"].map((file) => agent.shell(`echo x > ${file}`));
    const { results } = await agent.drive(project, turns, { prompt: "update claude.md from @todo.txt" });
    const needsApproval = /Belay \(files|needs the user's approval/;
    assertMatch(results[0].text, needsApproval);
    assertMatch(results[1].text, /Blocked by files.gitignore/);
    assertNotMatch(results[1].text, needsApproval);
    assert(!project.has("CLAUDE.md"));
    if (!agent.canAsk) return;
    assertEquals((await json(project, "replay")).stopped.map(({ decision }) => decision), ["ask", "deny"]);
  },

  async "Replay reads its transcripts"(agent) {
    using project = new Project({ ".claude/belay.yaml": POLICY, ...filesFor(agent, "db") });
    await agent.drive(project, [agent.shell("touch made"), agent.shell("echo new > schema.sql", project.path("db"))]);
    await withEach(agent, agent.writers, project, fileFor("db"));
    const { stopped } = await json(project, "replay");
    assertEquals(stopped.map(({ rule }) => rule), Array(1 + Object.keys(agent.writers).length).fill("team.schema"));
  },
};
