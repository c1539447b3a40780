import { isKnown, unknownValue } from "../unknown.ts";
import { decideWords, statusOf } from "./tests.ts";
import { assign, type Frame, type World } from "./world.ts";

/** Reads the next option from a script's arguments, as `getopts` does. */
function getopts([letters = "", name = ""]: readonly string[], world: World, frame: Frame): World {
  const set = (values: Record<string, string | number>, status: World["status"]): World => ({
    ...Object.entries(values).reduce((state, [key, value]) => assign(state, frame, key, [`${value}`]), world),
    status,
  });
  const count = (key: string): number => Number(world.variables.get(key)?.values[0]) || 1;
  // The place within a bundle such as `-fv` is kept under a name that no script can use.
  const [index, at] = [count("OPTIND"), count("OPTIND.at")];
  const word = world.params ? world.params[index] ?? "" : unknownValue();
  if (!isKnown(word)) return set({ [name]: unknownValue(), OPTARG: unknownValue() }, "unknown");
  if (word === "--" || !/^-./.test(word)) return set({ OPTIND: index + Number(word === "--") }, "failed");
  const [letter, rest] = [word[at], word.slice(at + 1)];
  const option = { [name]: letters.includes(letter) ? letter : "?", "OPTIND.at": 1 };
  if (letters.includes(`${letter}:`)) {
    return set({ ...option, OPTARG: rest || (world.params?.[index + 1] ?? ""), OPTIND: index + (rest ? 1 : 2) }, "ok");
  }
  return set(rest ? { ...option, "OPTIND.at": at + 1 } : { ...option, OPTIND: index + 1 }, "ok");
}

/** Follows a builtin that steers a script which the session did not write. Gives undefined for any other command. */
export function steer([name, ...args]: readonly string[], world: World, frame: Frame): World[] | undefined {
  if (!frame.jumps) return undefined;
  switch (name) {
    case "[":
    case "test":
      return [{ ...world, status: statusOf(decideWords(name === "[" ? args.slice(0, -1) : args, world, frame)) }];
    case "getopts":
      return [getopts(args, world, frame)];
    case "exit":
    case "return":
    case "break":
    case "continue": {
      const isPlain = name === "return" && /^\d+$/.test(args[0] ?? "");
      frame.jumps[name].push(
        isPlain ? { ...world, status: statusOf(args[0] === "0") } : { ...world, status: "unknown" },
      );
      return [];
    }
    default:
      return undefined;
  }
}
