import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { ROOT } from "../support/project.ts";
import { Site } from "./site.ts";
import { restoreSnapshot } from "./snapshot.ts";

const FIXTURES = join(ROOT, "test/fixtures/release");

/**
 * A test for each pinned release, in a site of today's build. `release.read` gives one of the release's fixtures,
 * `release.restore` writes a scene's snapshot into the site, and `release.surface` lists its names.
 */
export function pinned(behaviour, test) {
  for (const { name } of [...Deno.readDirSync(FIXTURES)].filter(({ isDirectory }) => isDirectory)) {
    Deno.test(`${name}: ${behaviour}`, async () => {
      using site = new Site();
      const read = (file) => Deno.readTextFileSync(join(FIXTURES, name, file));
      const restore = (scene) => restoreSnapshot(site, read(`${scene}.txt`));
      await test(site, { read, restore, surface: JSON.parse(read("surface.json")) });
    });
  }
}

function narrowed(actual, expected) {
  if (!actual || !expected || typeof actual !== "object" || typeof expected !== "object") return actual;
  return Array.isArray(actual)
    ? actual.map((item, at) => narrowed(item, expected[at]))
    : Object.fromEntries(Object.keys(expected).map((key) => [key, narrowed(actual[key], expected[key])]));
}

/** Asserts equality, except that objects may have gained keys. */
export function assertHolds(actual, expected) {
  assertEquals(narrowed(actual, expected), expected);
}

/** Asserts that none of the names is gone. */
export function assertNoneLost(today, released) {
  assertEquals(released.filter((name) => !today.includes(name)), []);
}

/** Asserts a reply's decision, and that its text holds each of some words. */
export function assertReply({ decision, text }, expected, ...words) {
  const missing = words.filter((word) => !text.includes(word));
  assertEquals({ decision, missing, text }, { decision: expected, missing: [], text });
}
