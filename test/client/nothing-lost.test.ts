import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { PASSWORD } from "../secrets/made-up.ts";
import { Project } from "../support/project.ts";
import { Bash, drive, Read, Write } from "./drive.ts";

Deno.test("calls that lose nothing run, and a denied read of .env tells the model its names", async () => {
  using project = new Project({
    ".gitignore": ".tmp\n.env\n",
    ".env": `PORT=4817\nDB_PASSWORD=${PASSWORD}\n`,
    "web/.env.example": "API_KEY=\n",
    ".tmp/a": "a",
    "drafts/a": "a",
  });
  await project.install();
  const { results } = await drive(project, [
    Read(project.path(".env")),
    Write(project.path("src/credentials.py"), "def load(): ...\n"),
    Bash("cp web/.env.example web/.env"),
    Bash("mkdir probe && echo a > probe/a"),
    Bash("rm -rf probe .tmp"),
    Bash("rm -rf drafts"),
  ]);
  assertStringIncludes(results[0].text, ".env sets: PORT=4817, DB_PASSWORD (hidden)");
  assert(!JSON.stringify(results).includes(PASSWORD));
  const left = ["src/credentials.py", "web/.env", "probe", ".tmp", "drafts"].filter((path) => project.has(path));
  assertEquals(left, ["src/credentials.py", "web/.env", "drafts"]);
  assertStringIncludes(results[5].text, "deletes drafts: 1 file, not in git");
});
