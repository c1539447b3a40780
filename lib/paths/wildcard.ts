/** Matches text against `*`, `?`, `[a-z]` and `\` escapes. It backtracks one star at most, so no pattern can hang. */
export function matchesWildcard(pattern: string, text: string): boolean {
  let p = 0, t = 0, star = -1, resume = 0;
  while (t < text.length) {
    if (pattern[p] === "*") {
      star = ++p;
      resume = t;
      continue;
    }
    const width = p < pattern.length ? matchOne(pattern, p, text[t]) : 0;
    if (width) {
      p += width;
      t++;
    } else if (star < 0) {
      return false;
    } else {
      p = star;
      t = ++resume;
    }
  }
  while (pattern[p] === "*") p++;
  return p >= pattern.length;
}

/** How many pattern characters at `at` match `char`; 0 if they do not. */
function matchOne(pattern: string, at: number, char: string): number {
  const first = pattern[at];
  if (first === "\\") return pattern[at + 1] === char ? 2 : 0;
  const negated = pattern[at + 1] === "!" || pattern[at + 1] === "^";
  const start = at + (negated ? 2 : 1);
  const end = first === "[" ? pattern.indexOf("]", start + 1) : -1;
  if (end < 0) return first === "?" || first === char ? 1 : 0;
  // A named class such as [[:alpha:]] is taken to match anything.
  if (pattern[start] === "[" && pattern[start + 1] === ":") return end - at + 2;
  let found = false;
  for (let i = start; i < end; i++) {
    const ranged = pattern[i + 1] === "-" && i + 2 < end;
    found ||= ranged ? char >= pattern[i] && char <= pattern[i + 2] : char === pattern[i];
    if (ranged) i += 2;
  }
  return found === negated ? 0 : end - at + 1;
}

/** Matches path segments against pattern segments, where `**` stands for any number of them. */
export function matchesSegments(pattern: readonly string[], path: readonly string[]): boolean {
  let p = 0, s = 0, star = -1, resume = 0;
  while (s < path.length) {
    if (pattern[p] === "**") {
      star = ++p;
      resume = s;
    } else if (p < pattern.length && matchesWildcard(pattern[p], path[s])) {
      p++;
      s++;
    } else if (star < 0) {
      return false;
    } else {
      p = star;
      s = ++resume;
    }
  }
  while (pattern[p] === "**") p++;
  return p === pattern.length;
}

/** Escapes text so that it matches only itself. */
export function escapeWildcard(text: string): string {
  return text.replace(/[\\*?[{]/g, "\\$&");
}

/** Removes the backslashes that guard quoted characters. */
export function unescape(word: string): string {
  return word.includes("\\") ? word.replace(/\\([^])/g, "$1") : word;
}
