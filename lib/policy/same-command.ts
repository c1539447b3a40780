import { basename } from "@std/path";
import { familyOf } from "../effects/families.ts";
import { parseCommandLine } from "../effects/options/parse.ts";
import type { Run } from "../effects/types.ts";

// Only other names for the very same thing. `yarn test` is not `npm test`: a rule may well send the agent there.
const SAME: readonly (readonly [spellings: RegExp, usual: string])[] = [
  [/^npm (run-script|rum|urn)$/, "npm run"],
  [/^npm (t|tst)$/, "npm run test"],
  [/^npm (test|start|stop|restart)$/, "npm run $1"],
  [/^npm (i|in|add|isntall)$/, "npm install"],
  [/^npm (un|r|rm|remove|unlink)$/, "npm uninstall"],
  [/^(pnpm|bun) i$/, "$1 install"],
  [/^(yarn|pnpm|bun) (run|run-script)$/, "$1"],
  [/^docker-compose$/, "docker compose"],
  [/^docker image (rm|remove)$/, "docker rmi"],
  [/^docker (container|image) (?!prune|ls)(\w+)$/, "docker $2"],
  [/^(pip|python)3[\d.]*$/, "$1"],
  [/^gradlew$/, "gradle"],
  [/^mvnw$/, "mvn"],
];
const INTERPRETER = /^((ba|z|da|k|a)?sh|fish|source|\.|python|node|ruby|perl|php|bun|deno|ts-node|pwsh)$/;

function scriptOf(family: string, args: readonly string[]): string[] | undefined {
  const at = args.findIndex((arg) => /\/|\.\w+$/.test(arg) && arg[0] !== "-");
  const before = args.slice(0, at);
  const runsIt = before.every((arg, index) => /^[-+]|^run$/.test(arg) || /^[-+]\w*o$/.test(before[index - 1] ?? ""));
  // With these options the file is only checked, or is no file.
  const declines = before.some((arg) => (family.endsWith("sh") ? /^-\w*[cn]/ : /^(-[celmp]|--check)$/).test(arg));
  return at >= 0 && runsIt && !declines ? [basename(args[at]), ...args.slice(at + 1)] : undefined;
}

/** A command in its usual spelling, if it has another: `npm run x` for `npm run-script x`, `x.sh` for `bash x.sh`. */
export function usualSpelling(program: string, args: readonly string[]): string[] | undefined {
  const name = basename(program).toLowerCase();
  const script = INTERPRETER.test(familyOf(name)) ? scriptOf(familyOf(name), args) : undefined;
  if (script) return script;
  const { operands, positions } = parseCommandLine(familyOf(name), args);
  for (let count = Math.min(2, operands.length); count >= 0; count--) {
    const head = [name, ...operands.slice(0, count)].join(" ");
    const same = SAME.find(([spellings]) => spellings.test(head));
    const rest = args.filter((_, at) => !positions.slice(0, count).includes(at));
    // `yarn run` alone is not all of `yarn`.
    if (same && (same[1] !== "$1" || operands.length > count)) return [...head.replace(...same).split(" "), ...rest];
  }
}

const spelled = new WeakMap<Run, Run[]>();

/** A run as it was typed, and in its usual spelling. */
export function spellingsOf(run: Run): Run[] {
  const known = spelled.get(run);
  if (known) return known;
  const [name, ...args] = usualSpelling(run.program, run.args) ?? [];
  const [program, all] = [name?.toLowerCase(), [run]];
  if (program) {
    all.push({ ...run, program, family: familyOf(program), args, line: parseCommandLine(familyOf(program), args) });
  }
  spelled.set(run, all);
  return all;
}
