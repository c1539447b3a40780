import { assertEquals } from "@std/assert";
import { Project } from "../support/project.ts";
import { stoppedAmong } from "../support/verdicts.ts";

async function stopped(commands) {
  using project = new Project({ ".env": "A=1\n", "server.pem": "x\n" });
  return await stoppedAmong(project, commands);
}

Deno.test("a template passes wherever its marker stands in the name", async () => {
  const templates = [
    ...[".sample.env", ".env.example.local", ".env-example", "example.prod.env", "app.template.env", ".env.dist"],
    ...["service-account.example.json", "server.example.key", "id_rsa.example", "sample-credentials.json"],
  ];
  const secret = ["sampler.env", ".env.district", ".env.test.local", "example.com.key", "example/.env"];
  const reads = (names) => names.map((name) => `cat ${name}`);
  assertEquals(await stopped(reads([...templates, ...secret])), reads(secret));
});

Deno.test("listing only the names in a dotenv file passes", async () => {
  assertEquals(
    await stopped([
      "cut -d= -f1 .env",
      "cut -f 1 -d '=' .env .env.local | sort",
      "cut -d= -f1 < .env",
      "awk -F= '{print $1}' .env",
      "sed 's/=.*//' .env",
      "sed -e 's/=.*/=***/' .env",
      "grep -oE '^[A-Z_][A-Z0-9_]*=' .env",
      "grep -o '^[^=]*' .env",
      "cat .env | cut -d= -f1",
      "grep -v '^#' .env | cut -d= -f1 | sort",
      "cat .env | sed 's/=.*//'",
      "diff <(cut -d= -f1 .env) <(cut -d= -f1 .env.example)",
    ]),
    [],
  );
});

Deno.test("anything that could show a value is still stopped", async () => {
  const commands = [
    "cut -d= -f2 .env",
    "cut -d= -f1- .env",
    "cut -d= -f1 --complement .env",
    "cut -d= -f1 server.pem",
    "cut -d= -f1 .env; cat .env",
    "cat .env; cat .env | cut -d= -f1",
    "cat .env | tee copy | cut -d= -f1",
    "cat .env | tr = : | cut -d= -f1",
    "grep -o '[^=]*$' .env | cut -d= -f1",
    "awk -F= '{print $1, $2}' .env",
    "sed 's/=.*/&/' .env",
    "sed -i 's/=.*//' .env",
    "grep -o '^.*' .env",
    "grep '^[A-Z_]*' .env",
    "cat .env | cut -d= -f1 --complement",
    "cat < .env; cut -d= -f1 < .env",
  ];
  assertEquals(await stopped(commands), commands);
});

Deno.test("a pathspec that leaves a secret file out does not read it", async () => {
  const commands = [
    "git add . ':!.env'",
    "git add -A -- . ':(exclude).env'",
    "git diff -- . ':^.env'",
    "git diff .env",
  ];
  assertEquals(await stopped(commands), ["git diff .env"]);
});
