import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { readEvent } from "../../lib/agents/claude/event.ts";
import { answerOf } from "../../lib/runner/answer.ts";
import { judge } from "../../lib/runner/judge.ts";
import { respond } from "../../lib/runner/respond.ts";
import { bash, load, Project } from "../support/project.ts";
import { GITHUB_TOKEN, KEY_LINES, noise, PASSWORD, PRIVATE_KEY, QUOTINGS, randomSecrets } from "./made-up.ts";

const MASK = ["secret-mask"];
const DOTENV = `PORT=3000\nDEBUG=true\nHOST=localhost\nDB_PASSWORD='${PASSWORD}'\n`;
const base64 = (text) => new TextEncoder().encode(text).toBase64();
const worked = (stdout, command = "make") =>
  bash(command, { hook_event_name: "PostToolUse", tool_response: { stdout } });

/** What the model gets of a command's output. */
async function shown(project, stdout, command) {
  const event = JSON.stringify(project.payload(worked(stdout, command)));
  const answer = JSON.parse((await respond(await load(MASK), () => event, project.host)).stdout || "{}");
  return answer.hookSpecificOutput?.updatedToolOutput?.stdout ?? stdout;
}

async function assertShown(project, rows) {
  for (const [output, expected = output] of rows) assertEquals(await shown(project, output), expected);
}

Deno.test("a known value is masked by its name, plain or encoded, and ordinary settings are not", async () => {
  using project = new Project({ ".env": DOTENV }, { DEPLOY_TOKEN: noise(20) });
  await assertShown(project, [
    [`on localhost:3000 with ${PASSWORD}, debug true`, "on localhost:3000 with [masked:DB_PASSWORD], debug true"],
    [`?p=${encodeURIComponent(PASSWORD)}&q=1`, "?p=[masked:DB_PASSWORD]&q=1"],
    [base64(PASSWORD), "[masked:DB_PASSWORD]"],
    [`got ${noise(20)}`, "got [masked:DEPLOY_TOKEN]"],
    ["PORT=3000 DEBUG=true HOST=localhost"],
  ]);
  for (const lead of ["a:", "ab:", "abc:", "x".repeat(50)]) {
    const wrapped = base64(`${lead}${PASSWORD}\n`).replace(/.{76}/g, "$&\n");
    assertMatch(await shown(project, wrapped), /\[masked:DB_PASSWORD\]/);
  }
  assertStringIncludes((await project.answer(worked(noise(20)), MASK)).context, "$DEPLOY_TOKEN");
});

Deno.test("no piece of a random secret is shown, however it is quoted in the file or spelled in the output", async () => {
  using project = new Project();
  for (const { secret, pieces } of randomSecrets(30)) {
    for (const quote of QUOTINGS) {
      project.write(".env", `A=1\nexport DB_PASSWORD=${quote(secret)}\nB=2\n`);
      const spellings = [
        secret,
        JSON.stringify(secret),
        encodeURIComponent(secret),
        ...QUOTINGS.slice(0, 4).map((one) => one(secret)),
      ];
      const text = await shown(project, [...spellings, base64(secret)].join("\n"));
      assert(![...pieces, base64(secret)].some((piece) => text.includes(piece)), `${quote(secret)}\n${text}`);
    }
  }
});

Deno.test("defaults, words, paths and addresses under secret names are left alone", async () => {
  const settings = {
    POSTGRES_PASSWORD: "postgres",
    API_KEY: "your-api-key-here",
    TOKEN_URL: "https://auth.example.com/oauth/token",
    TOKEN_TTL: "3600",
    SECRET_REGION: "eu-west-1",
    CACHE_KEY: "users",
    GOOGLE_APPLICATION_CREDENTIALS: "./keys/gcp.json",
    NEXT_PUBLIC_ANON_KEY: noise(30, 3),
    CLIENT_ID: noise(24, 4),
    S3_BUCKET: "assets-prod-2024-eu1",
    JWT_SECRET: "shared-with-the-template",
    DATABASE_URL: "postgres://postgres:postgres@localhost:5432/app",
  };
  const text = Object.entries(settings).map((entry) => entry.join("=")).join("\n");
  using project = new Project({ ".env": text, ".env.example": "JWT_SECRET=shared-with-the-template\n" });
  await assertShown(project, [[text]]);
});

Deno.test("a password that is a word is masked only beside its name", async () => {
  using project = new Project({ ".env": "DB_PASSWORD=swordfish\nDB_URL=mysql://app:marlin@db/app\n" });
  await assertShown(project, [
    [".env:1:DB_PASSWORD=swordfish", ".env:1:DB_PASSWORD=[masked:DB_PASSWORD]"],
    ["mysql://app:marlin@db/app", "mysql://app:[masked:DB_URL.password]@db/app"],
    ["a swordfish is no marlin"],
  ]);
});

Deno.test("secrets are learnt from each format of secret file", async () => {
  const value = "correct-horse-battery";
  const files = {
    "secrets.yaml": `db:\n  password: ${value} # ours\n`,
    "credentials.json": JSON.stringify({ db: [{ clientSecret: value }] }),
    "secrets.json": `// ours\n{"user":"app","password":"${value}",}`,
    ".npmrc": `//registry.example.com/:_authToken=${value}\n`,
    ".netrc": `machine db login app password ${value}\n`,
    ".pgpass": `# ours\ndb:5432:app:app:${value}\nother:*:*:app:x\n`,
    "prod.tfvars": `db_password = "${value}"\n`,
    "master.key": `${value}\n`,
    ".env.local": `# OLD_TOKEN=${value}\r\n`,
  };
  for (const [name, text] of Object.entries(files)) {
    using project = new Project({ [name]: text });
    assertMatch(await shown(project, `it is ${value}.`), /^it is \[masked:[\w.]+\]\.$/, name);
  }
});

Deno.test("a secret file is found in a subfolder, in the main checkout, and where the call or its output points", async () => {
  const value = "correct-horse-battery";
  using project = new Project({
    "apps/api/.env": `DB_PASSWORD=${value}\n`,
    "../home/.zshrc": `export MY_TOKEN=x${value}y`,
  });
  assertEquals(await shown(project, value), value);
  assertEquals(await shown(project, value, "cd apps/api && make"), "[masked:DB_PASSWORD]");
  assertEquals(await shown(project, `./apps/api/.env:1:X=${value}`), "./apps/api/.env:1:X=[masked:DB_PASSWORD]");
  assertEquals(await shown(project, `x${value}y`, "cat ~/.zshrc"), "[masked:MY_TOKEN]");
  await project.answer({ hook_event_name: "SessionStart" }, MASK);
  assertEquals(project.json(".claude/belay/secret-files.json"), { paths: ["apps/api/.env"] });
  project.git("commit", "-q", "--allow-empty", "-m", "start");
  project.git("worktree", "add", "-q", "../other");
  project.dir = project.env.CLAUDE_PROJECT_DIR = project.path("../other");
  assertEquals(await shown(project, value), "[masked:DB_PASSWORD]");
});

Deno.test("tokens, URL passwords and assigned keys are masked by their shape, and examples are not", async () => {
  using project = new Project();
  await assertShown(project, [
    [`\x1b[31m${GITHUB_TOKEN}\x1b[0m`, "\x1b[31m[masked:github-token]\x1b[0m"],
    // The shortest shape.
    [`AKIA${noise(16).toUpperCase()}`, "[masked:aws-key]"],
    [`postgres://app:${PASSWORD}@db/app`, "postgres://app:[masked:url-password]@db/app"],
    [`https://me:${noise(12)}@host/@scope`, "https://me:[masked:url-password]@host/@scope"],
    [`apiKey: "${noise(32)}",`, 'apiKey: "[masked:apiKey]",'],
    [`> Authorization: Bearer ${noise(32)}`, "> Authorization: Bearer [masked:authorization]"],
    [`AKIA${"IOSFODNN7EXAMPLE"} gh${"p"}_${"x".repeat(36)}`],
    ["postgres://user:password@host redis://:${REDIS_PASSWORD}@host http://localhost:5173/@vite/client"],
    [`{"nextPageToken": "${noise(32)}", "integrity": "sha512-${noise(86)}==", "password": "$2b$10$${noise(53)}"}`],
    ["const token = base64UrlEncode(bytes); secret: process.env.S3_SECRET_2"],
  ]);
});

Deno.test("a private key is masked whole or in part, in a string or behind line numbers, and keeps its lines", async () => {
  using project = new Project();
  const lines = PRIVATE_KEY.split("\n");
  const numbered = lines.map((line, index) => `src/keys.txt:${index + 1000}:${line}`).join("\n");
  for (
    const text of [
      PRIVATE_KEY,
      JSON.stringify(PRIVATE_KEY),
      numbered,
      lines.slice(0, 3).join("\n"),
      lines.slice(2).join("\n"),
    ]
  ) {
    const result = await shown(project, text);
    assertEquals(result, KEY_LINES.reduce((rest, line) => rest.replace(line, "[masked:private-key]"), text));
  }
  await assertShown(project, [[`const HEADER = "${lines[0]}";\nconst FOOTER = "${lines.at(-1)}";`]]);
});

Deno.test("what a failed command showed is reported by name, and so is all in audit mode", async () => {
  using project = new Project({ ".env": DOTENV });
  const failed = bash("make", { hook_event_name: "PostToolUseFailure", error: `Exit code 1\nbad ${PASSWORD}` });
  const { notice } = await project.answer(failed, MASK);
  assertMatch(notice, /DB_PASSWORD \(from \.env\)[^]*rotate/);
  assert(!notice.includes(PASSWORD));
  project.write(".claude/belay.yaml", "mode: audit\n");
  assertEquals(await shown(project, PASSWORD), PASSWORD);
  assertEquals(await project.verdicts(worked(PASSWORD), MASK), ["warn secrets.shown"]);
});

Deno.test("a policy can add files and names, and waive names", async () => {
  using project = new Project({
    ".env": `${DOTENV}PIN=mulberry-street\n`,
    "conf/live.ini": "password = correct-horse-battery\n",
    ".claude/belay.yaml":
      "hooks:\n  secret-mask: { files: ./conf/live.ini, names: PIN, not_secret: [DB_*, github-token] }\n",
  });
  await assertShown(project, [
    ["correct-horse-battery mulberry-street", "[masked:password] [masked:PIN]"],
    [`${PASSWORD} ${GITHUB_TOKEN}`],
  ]);
});

Deno.test("if masking fails, the user hears what was shown, and what can still be hidden is", async () => {
  using project = new Project({ ".env": DOTENV }, { DEPLOY_TOKEN: noise(20) });
  const event = readEvent(project.payload(worked(`${PASSWORD} ${noise(20)}`)), project.env);
  const fail = () => {
    throw new Error("out of order");
  };
  const judged = async (event, host) => answerOf(await judge(await load(MASK), event, host));
  const broken = await judged(Object.defineProperty({ ...event }, "outputIsFinal", { get: fail }), project.host);
  assertMatch(broken.notice, /DEPLOY_TOKEN \(from the environment\), DB_PASSWORD \(from \.env\)[^]*out of order/);
  const blind = await judged(event, { ...project.host, files: { ...project.host.files, list: fail } });
  assertMatch(blind.notice, /secret files.*out of order/);
  assertEquals(blind.rewrite(noise(20)), "[masked:DEPLOY_TOKEN]");
});
