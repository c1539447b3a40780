/** A cheap first test of a path pattern, without expanding its `{a,b}` groups: the path must hold one choice's words. */
export function mayMatch(pattern: string, lowerPath: string): boolean {
  if (pattern.includes("[")) return true;
  const groups: { before: boolean; anyChoice: boolean }[] = [];
  let holds = true;
  for (const token of pattern.toLowerCase().match(/[{,}]|\w+/g) ?? []) {
    const group = groups.at(-1);
    if (token === "{") {
      groups.push({ before: holds, anyChoice: false });
      holds = true;
    } else if (group && token === ",") {
      group.anyChoice ||= holds;
      holds = true;
    } else if (group && token === "}") {
      holds = group.before && (group.anyChoice || holds);
      groups.pop();
    } else holds &&= lowerPath.includes(token);
  }
  return holds;
}
