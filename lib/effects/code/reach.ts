import type { Truth } from "../shell/tests.ts";
import type { Token } from "./tokens.ts";

/** A statement, by the index of its first token. One that opens a block is the `outer` of those within. */
interface Statement {
  start: number;
  outer?: Statement;
  /** Where its block begins. */
  end?: number;
}

const BRANCHES = /(^| )(if|elif|else|for|while|switch|case|catch|except|class|lambda|function|= >|& &|\| \||\?)( |$)/;
const IS_MAIN = /^if (\( )?(__name__ = = __main__|require \. main = = =? ?module|import \. meta \. main)( \))?( :.*)?$/;
const DEFINES = /^(?:export |default |async )*(?:(?:def|function) (\w+)|(?:const|let|var) (\w+) = .*(?:= >|function))/;
const LONGEST_HEADER = 60;

/** The statement of each token, in code whose blocks are indented. */
function byIndent(tokens: readonly Token[], code: string): Statement[] {
  const open: [indent: number, statement: Statement][] = [];
  let [depth, isNew] = [0, true];
  return tokens.map(({ kind, text, at }, index) => {
    if (isNew) {
      const indent = at - code.lastIndexOf("\n", at - 1);
      while (open.length && open[open.length - 1][0] >= indent) open.pop();
      open.push([indent, { start: index, outer: open.at(-1)?.[1] }]);
    }
    const [, statement] = open[open.length - 1];
    if (kind === "mark") depth += Number("([{".includes(text)) - Number(")]}".includes(text));
    isNew = kind === "mark" && text === "\n" && depth <= 0;
    if (isNew) statement.end = index;
    return statement;
  });
}

/** The statement of each token, in code whose blocks are in braces. */
function byBraces(tokens: readonly Token[]): Statement[] {
  let current: Statement = { start: 0 };
  let depth = 0;
  const depths: number[] = [];
  return tokens.map(({ kind, text }, index) => {
    const own = current;
    if (kind !== "mark") return own;
    depth += Number("([".includes(text)) - Number(")]".includes(text));
    if (text === "{") {
      current = { start: index + 1, outer: { ...own, end: index } };
      depths.push(depth);
      depth = 0;
    } else if (text === "}") {
      current = { start: own.outer?.start ?? index + 1, outer: own.outer?.outer };
      depth = depths.pop() ?? 0;
    } else if (depth <= 0 && (text === ";" || (text === "\n" && !awaitsBody(tokens, own.start, index)))) {
      current = { start: index + 1, outer: own.outer };
    }
    return own;
  });
}

function awaitsBody(tokens: readonly Token[], start: number, end: number): boolean {
  const last = tokens[end - 1]?.text ?? "";
  return /^([>&|?:=]|else)$/.test(last) || (last === ")" && tokens[start].text === "if");
}

/** Says whether a place in a Python or JavaScript file is reached when the file is run with some arguments. */
export class Reach {
  readonly #statements: Statement[];
  readonly #functions = new Map<string, Truth>();

  constructor(
    private readonly tokens: readonly Token[],
    code: string,
    isPython: boolean,
    private readonly args: readonly string[],
  ) {
    this.#statements = isPython ? byIndent(tokens, code) : byBraces(tokens);
  }

  /** Whether the token at an index is reached. */
  at(index: number): Truth {
    const own = this.#statements[index];
    const truths = [this.#enters({ ...own, end: index })];
    for (let outer = own.outer; outer; outer = outer.outer) truths.push(this.#enters(outer));
    return truths.includes(false) ? false : truths.every(Boolean) || undefined;
  }

  #enters({ start, end = start }: Statement): Truth {
    const header = this.tokens.slice(start, Math.min(end, start + LONGEST_HEADER)).map(({ text }) => text).join(" ");
    const [, declared, assigned] = DEFINES.exec(header) ?? [];
    if (declared ?? assigned) return this.#isCalled(declared ?? assigned, start);
    if (IS_MAIN.test(header) || /^\( (async )?(function|\( \) = >)/.test(header)) return true;
    if (/^(el)?if /.test(header) && this.#isRuledOut(header)) return false;
    // A method in a class or an object is a name, its parameters, and a block.
    const isMethod = this.tokens[end]?.text === "{" && header.endsWith(")");
    return BRANCHES.test(header) || isMethod ? undefined : true;
  }

  /** Whether a test asks only for an argument that was not given: `if args.reset`, `if "--all" in sys.argv`. */
  #isRuledOut(header: string): boolean {
    if (/ (not|!|or|\| \||else)( |$)/.test(header)) return false;
    const wanted = /^\w+ (?:\( )?(?:args|opts|options|flags|argv) \. (\w+) [:)]/.exec(header) ??
      /^\w+ (\S+) in (?:sys \. )?argv\b/.exec(header) ??
      /\barg[sv] (?:\. includes \(|\[ \d \] = =(?: =)?) ([\w:-]{2,})/.exec(header);
    const plain = (word: string): string => word.toLowerCase().replace(/=.*|[-_]/g, "");
    // A short option may stand for any long one.
    return !!wanted && !this.args.some((arg) => /^-\w|\uE000/.test(arg) || plain(arg) === plain(wanted[1]));
  }

  #isCalled(name: string, start: number): Truth {
    if (!this.#functions.has(name)) {
      this.#functions.set(name, false);
      const uses = this.tokens.flatMap(({ kind, text }, index) =>
        kind === "name" && text === name && this.#statements[index].start !== start ? [index] : []
      ).map((index) => this.at(index) && (this.tokens[index + 1]?.text === "(" || undefined));
      // A decorator hands the function to code that is out of sight.
      const isHandedOn = this.tokens[this.#statements[start - 1]?.start]?.text[0] === "@";
      this.#functions.set(name, uses.includes(true) || (uses.includes(undefined) || isHandedOn ? undefined : false));
    }
    return this.#functions.get(name);
  }
}
