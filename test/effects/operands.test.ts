import { assert, assertEquals } from "@std/assert";
import "../../lib/effects/shell/mod.ts";
import { HANDLERS } from "../../lib/effects/programs/mod.ts";
import { FULLY_KNOWN } from "../../lib/effects/programs/operands.ts";
import { bash, Project } from "../support/project.ts";

const handled = Object.keys(HANDLERS).flatMap((names) => names.split(" "));

Deno.test("a program with a handler still reads its file operands, unless it is listed as fully known", async () => {
  using project = new Project({ ".env": "KEY=made-up\n" });
  const partlyKnown = handled.filter((name) => !FULLY_KNOWN.has(name));
  assert(partlyKnown.includes("adb"));
  for (const name of partlyKnown) {
    assert((await project.verdicts(bash(`${name} push .env`))).includes("deny files.env"), name);
  }
});

Deno.test("each fully known program has a handler", () => {
  assertEquals([...FULLY_KNOWN].filter((name) => !handled.includes(name)), []);
});
