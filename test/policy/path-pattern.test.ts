import { assertEquals } from "@std/assert";
import { fixedPrefixes, matchesPath } from "../../lib/paths/pattern.ts";
import { escapeWildcard } from "../../lib/paths/wildcard.ts";

const ROOTS = { project: "/p", home: "/h" };
const NAMES = ["a", "B", "ab", ".a", "a.b", "a,b", "{a}", "{{a,b}}", "{a", "b}", "[a]", "a*", "?", "a\\b", "É"];

Deno.test("an escaped path stands for itself, whatever its names hold", () => {
  for (const name of NAMES) {
    const pattern = `/${escapeWildcard(name)}/{x,y}`;
    assertEquals(NAMES.filter((other) => matchesPath([pattern], `/${other}/y`, ROOTS)), [name]);
    assertEquals(fixedPrefixes([pattern], ROOTS), [`/${name}/x`, `/${name}/y`]);
  }
});
