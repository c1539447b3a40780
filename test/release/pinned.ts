import { assertEquals } from "@std/assert";
import { basename, join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { testNeeding } from "../support/needs.ts";
import { DIST, ROOT } from "../support/project.ts";
import { Site } from "./site.ts";
import { restoreSnapshot } from "./snapshot.ts";

const FIXTURES = join(ROOT, "test/fixtures/release");

/**
 * A test for each pinned release, in a site of today's build. `release.read` gives one of the release's fixtures,
 * `release.restore` writes a scene's snapshot into the site, and `release.surface` lists its names.
 */
export function pinned(behaviour, test) {
  pinnedWith({}, behaviour, test);
}

/** The same, for the releases that have a `scene`. `programs` are those that the test needs. */
export function pinnedWith({ scene = "core", programs = {} }, behaviour, test) {
  const releases = diskFiles.list(FIXTURES).filter(({ name }) => diskFiles.stat(join(FIXTURES, name, `${scene}.txt`)));
  if (!releases.length) throw new Error(`No release has the scene "${scene}".`);
  for (const { name } of releases) {
    testNeeding(programs, `${name}: ${behaviour}`, async () => {
      using site = new Site();
      const read = (file) => Deno.readTextFileSync(join(FIXTURES, name, file));
      const restore = (scene) => restoreSnapshot(site, read(`${scene}.txt`));
      await test(site, { read, restore, surface: JSON.parse(read("surface.json")) });
    });
  }
}

/** Restores an installation. Its executables are stand-ins that fail, so that one left in use is noticed. */
export async function restoreOld(site, release, scene) {
  const header = await release.restore(scene);
  for (const path of header.executables.map((path) => join(site.root, path))) {
    site.write(path, "#!/bin/sh\necho 'An old executable was run.' >&2\nexit 1\n");
    Deno.chmodSync(path, 0o755);
  }
  return header;
}

/** Restores an installation's wiring and scripts around today's executables. */
export async function restoreWiring(site, release, scene) {
  const { executables } = await release.restore(scene);
  for (const path of executables) {
    const today = join(DIST, basename(path));
    if (site.has(today)) Deno.symlinkSync(today, join(site.root, path));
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
