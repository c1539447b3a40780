import { median, race, ratio, runOnce } from "./measure.ts";
import { Site } from "./site.ts";

const ROUNDS = 15;
const SIZES = [200, 20_000];
const CODE = `export function total(prices) {\n${"  prices = prices.map((price) => price + 1);\n".repeat(60)}}\n`;

/** Half are sources, and half tests that are named for no source, so that only the index finds them. */
function repositoryOf(size: number): Site {
  const site = new Site("quality");
  for (let n = 0; n < size / 2; n++) {
    site.write(`src/${n % 100}/part${n}.ts`, CODE);
    site.write(
      `test/${n % 100}/flow${n}.test.ts`,
      `import { total } from "../../src/${n % 100}/part${n}.ts";\n${CODE}`,
    );
  }
  return site;
}

/** What tdd-guard costs as a repository grows a hundredfold. */
export function tdd(): string[][] {
  using small = repositoryOf(SIZES[0]);
  using large = repositoryOf(SIZES[1]);
  const writing = (file_path: string) =>
    [small, large].map((site) =>
      site.given({ tool_name: "Write", tool_input: { file_path, content: CODE } }, ".claude/hooks/belay run tdd-guard")
    );
  const row = (name: string, [few, many]: number[][]): string[] => [name, median(few).toFixed(0), ratio(many, few)];
  const tested = writing("src/1/part1.ts");
  const forgetful = writing("src/2/part2.ts")
    .map((one) => ({ ...one, command: `rm -f .claude/belay/checkouts/*chains.json; ${one.command}` }));
  const untested = writing("src/1/untested.ts");
  // A call that runs out of time is refused, and the next goes on with the index.
  const building = tested.map((one) => {
    const calls = [runOnce(one)];
    while (calls[0].stdout.includes("has not yet read them all") && calls.length < 50) calls.unshift(runOnce(one));
    if (calls[0].stdout) throw new Error(`A tested file was refused: ${calls[0].stdout}`);
    return calls;
  });
  if (!untested.every((one) => runOnce(one).stdout)) throw new Error("An untested file was let through.");
  return [
    ["tdd-guard", `${SIZES[0]} files: ms`, `${SIZES[1]} files: × that`],
    row(
      `building the index, in ${building.map(({ length }) => length).join(" and ")} calls`,
      building.map((calls) => [calls.reduce((sum, { ms }) => sum + ms, 0)]),
    ),
    row("a file's first edit", race(forgetful, ROUNDS)),
    row("its later edits", race(tested, ROUNDS)),
    row("a refusal", race(untested, ROUNDS)),
  ];
}
