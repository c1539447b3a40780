import { assert, assertEquals } from "@std/assert";
import { mayMatch } from "../../lib/paths/may-match.ts";
import { fixedPrefixes, matchesPath } from "../../lib/paths/pattern.ts";
import { escapeWildcard } from "../../lib/paths/wildcard.ts";
import { seeded } from "../support/random.ts";

const ROOTS = { project: "/p", home: "/h" };
const NAMES = ["a", "B", "ab", ".a", "a.b", "a,b", "{a}", "{{a,b}}", "{a", "b}", "[a]", "a*", "?", "a\\b", "É"];
const PIECES = [..."abAé{{{}}},,,**?/./~\\", "**/", "[ab]", "{a,b}", "{,.}"];

function some({ below, pick }, most, items) {
  return Array.from({ length: 1 + below(most) }, () => pick(items));
}

Deno.test("the quick test of a path pattern lets every match through", () => {
  const random = seeded(1);
  let [matched, spared] = [0, 0];
  for (let count = 0; count < 40_000; count++) {
    const pattern = some(random, 7, PIECES).join("");
    const path = `${random.pick(["/p", "/h", ""])}/${some(random, 2, NAMES).join("/")}`;
    const [matches, may] = [matchesPath([pattern], path, ROOTS), mayMatch(pattern, path.toLowerCase())];
    assert(may || !matches, `${pattern} matches ${path}`);
    matched += matches;
    spared += !may;
  }
  assert(matched > 1000 && spared > 1000, `${matched} matched, and ${spared} were spared`);
});

Deno.test("an escaped path stands for itself, whatever its names hold", () => {
  for (const name of NAMES) {
    const pattern = `/${escapeWildcard(name)}/{x,y}`;
    assertEquals(NAMES.filter((other) => matchesPath([pattern], `/${other}/y`, ROOTS)), [name]);
    assertEquals(fixedPrefixes([pattern], ROOTS), [`/${name}/x`, `/${name}/y`]);
  }
});
