import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { filesHolding, GITHUB_TOKEN, KEY_LINES, noise, PASSWORD, PRIVATE_KEY } from "../secrets/made-up.ts";
import { Project, ROOT } from "../support/project.ts";
import { Agent, Bash, drive, Read, Write } from "./drive.ts";

const [IN_SHELL, IN_VARIABLE, IN_SUBFOLDER] = ["correct-horse-battery", noise(22), "staple-mulberry-cloud"];
const ENCODED = [btoa(PASSWORD), encodeURIComponent(PASSWORD)];
const SECRETS = [PASSWORD, IN_SHELL, IN_VARIABLE, IN_SUBFOLDER, GITHUB_TOKEN, KEY_LINES[1], ...ENCODED];
const Edit = (file_path, old_string, new_string) => ({ tool: "Edit", input: { file_path, old_string, new_string } });

function withSecrets() {
  return new Project({
    ".env": `PORT=3000\nDB_PASSWORD='${PASSWORD}'\n`,
    "apps/api/.env": `SIGNING_KEY=${IN_SUBFOLDER}\n`,
    "../home/.zshrc": `export REGISTRY_TOKEN=${IN_SHELL}\n`,
    "start.sh": '. ./.env; . apps/api/.env; echo "on $PORT with $DB_PASSWORD and $SIGNING_KEY"\n',
    "encode.sh": '. ./.env; printf %s "$DB_PASSWORD" | base64\n',
    "app.log": `GET /login?p=${ENCODED[1]}\n`,
    "client.py": `TOKEN = "${GITHUB_TOKEN}"\nRETRIES = 1\n`,
    "deploy.txt": `${PRIVATE_KEY}\n`,
  }, { QUEUE_URL: `amqp://app:${IN_VARIABLE}@queue/jobs` });
}

function byEachRoute(project) {
  const server = {
    command: Deno.execPath(),
    args: ["run", "--no-config", "--allow-read", join(ROOT, "test/secrets/mcp-server.ts"), project.path(".env")],
  };
  return drive(project, [
    Bash("grep -rn DB_PASSWORD= ."),
    Bash("cat ~/.zshrc"),
    Bash("env | grep QUEUE"),
    Bash("sh start.sh"),
    Bash("sh encode.sh >&2"),
    Bash("tail app.log"),
    Read(project.path("client.py")),
    { tool: "Grep", input: { pattern: "TOKEN =", output_mode: "content" } },
    { tool: "mcp__app__settings", input: {} },
    Agent("SUBAGENT-TASK", [Read(project.path("deploy.txt")), "report"]),
    // The client saves so long an output to a file, and shows the model its start.
    Bash("sh start.sh; seq 20000"),
  ], { args: ["--mcp-config", JSON.stringify({ mcpServers: { app: server } }), "--allowedTools", "mcp__app"] });
}

const routesOf = ({ results }) => results.filter(({ tool }) => tool !== "Agent").map(({ text }) => text);
const holdsSecret = (text) => SECRETS.some((secret) => text.includes(secret));

Deno.test("without Belay, each of eleven routes shows the model a secret", async () => {
  using project = withSecrets();
  assertEquals(routesOf(await byEachRoute(project)).map(holdsSecret), Array(11).fill(true));
});

const FORMS = { "a fresh process": [], "separate executables": ["--separate"], "the resident process": [] };

for (const [form, flags] of Object.entries(FORMS)) {
  Deno.test(`through ${form}, no request to the model and no file of Belay's holds one`, async () => {
    using project = withSecrets();
    await project.install("--profile", "ops,workflow", ...flags);
    if (form.includes("resident")) {
      project.env.BELAY_RESIDENT = "";
      await project.withResident();
    }
    const run = await byEachRoute(project);
    assertEquals(routesOf(run).filter((text) => holdsSecret(text) || !text.includes("[masked:")), []);
    assertEquals(run.requests.filter(({ text }) => holdsSecret(text)), []);
    assertStringIncludes(run.told, "on 3000 with [masked:DB_PASSWORD] and [masked:SIGNING_KEY]");
    const kept = filesHolding(project.root, SECRETS).filter((path) => /belay(?!-test)/.test(path));
    assertEquals(kept, []);
  });
}

Deno.test("the agent can edit around a mask and cannot write it back, and the user hears of a failed command", async () => {
  using project = withSecrets();
  await project.install("--profile", "ops,workflow");
  const file = project.path("client.py");
  const { results, shown } = await drive(project, [
    Read(file),
    Write(file, 'TOKEN = "[masked:github-token]"\nRETRIES = 2\n'),
    Edit(file, "RETRIES = 1", "RETRIES = 3"),
    Bash("sh start.sh; exit 1"),
  ]);
  assertStringIncludes(results[1].text, "secrets.mask-written");
  assertEquals(project.read("client.py"), `TOKEN = "${GITHUB_TOKEN}"\nRETRIES = 3\n`);
  assert(!holdsSecret(results[2].text));
  assertMatch(shown, /DB_PASSWORD \(from \.env\)[^]*rotate/);
  assertEquals(filesHolding(project.path(".claude"), SECRETS), []);
});

Deno.test("a credential is not written to source, and a secret file is not staged", async () => {
  using project = withSecrets();
  await project.install();
  const { results } = await drive(project, [
    Write(project.path("new.py"), `T = "${GITHUB_TOKEN}"`),
    Bash("git add -A"),
  ]);
  assertEquals(results.map(({ text }) => /secrets\.[\w-]+/.exec(text)?.[0]), [
    "secrets.credential-written",
    "secrets.file-staged",
  ]);
  assertEquals([project.has("new.py"), project.git("ls-files")], [false, ""]);
  assertEquals(filesHolding(project.path(".claude"), SECRETS), []);
});
