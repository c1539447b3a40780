import { words } from "../../text/format.ts";
import { linearRegExp } from "../../text/linear-regexp.ts";

// Kinds of branch, which may stand before an id: `fix-abc-7`.
const KINDS = words("bug bugfix chore docs feat feature fix hotfix issue refactor story task test ticket wip");
// Words that take a number of their own, in capitals too.
const NUMBERED = new Set([
  ...KINDS,
  ...words(`
    aes alpha batch beta build cve cwe day demo draft es go http ipv iso issues item lab lesson level main
    master part patch pep phase pr python rc release rev rfc round sha sprint stable stage step tier tls try utf ver
    version week wave
  `),
]);
// Products whose names are short enough to pass for a tracker's key. A project's own dependencies are looked up.
const PRODUCTS = new Set(words(`
  alpine angular bun cuda dart debian deno django dotnet eslint expo fedora gcc gpt gradle ios java jdk jest junit
  kotlin llvm macos mongo mysql net next nextjs node nodejs npm numpy nuxt perl pg php pnpm py qt rails react redis
  rhel ruby rust scala sdk spring svelte swift ts ubuntu vite vue win xcode yarn
`));
const OF_A_VERSION = /^(dependabot|renovate|releases?|deps)\/|^v?\d+[.-]\d/i;
const CANDIDATE = /(?<![a-z\d])([a-z][a-z\d]{1,9})-([1-9]\d{0,5})(?![a-z\d]|\.[\dx]|-(\d{1,2}|x)(?![a-z\d]))/gi;
const LONGEST_LOWER_KEY = 6;

/** Trackers suggest names in lower case, with the id first. Anywhere else, such a word and number are no id. */
function isLowerCaseId(key: string, before: string, manifests: () => string): boolean {
  const opensPart = new RegExp(`(^|/)((${KINDS.join("|")})[-_])?$`, "i").test(before);
  return opensPart && key.length <= LONGEST_LOWER_KEY && !/^v\d/.test(key) && !PRODUCTS.has(key) &&
    !new RegExp(`(^|["'/])${key}["'/ =<>~@]`, "im").test(manifests());
}

/** The issue that a branch is named for. `manifests` gives the text that lists the project's dependencies. */
export function issueIn(branch: string, pattern: string | undefined, manifests: () => string): string | undefined {
  if (pattern) {
    const match = linearRegExp(pattern).exec(branch) ?? linearRegExp(pattern).exec(branch.toUpperCase());
    return match?.[1] ?? match?.[0];
  }
  return [...branch.matchAll(CANDIDATE)].find(({ 1: key, index }) => {
    if (NUMBERED.has(key.toLowerCase())) return false;
    if (key === key.toUpperCase()) return true;
    return !OF_A_VERSION.test(branch) && isLowerCaseId(key.toLowerCase(), branch.slice(0, index), manifests);
  })?.[0].toUpperCase();
}
