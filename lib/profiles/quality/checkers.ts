import { dirname, resolve } from "@std/path";
import type { Context } from "../../hook/hook.ts";
import { attempt } from "../../host/files.ts";
import { clip, words } from "../../text/format.ts";
import { checkoutPath, shortHash } from "./checkout-state.ts";
import { configuredFor, type Invocation, type Toolbox, toolboxOf } from "./toolbox.ts";

const MAX_CHARS = 4000;
/** The build tags that Go sets itself. */
const GO_TAGS = new Set(words(`
  aix android darwin dragonfly freebsd hurd illumos ios js linux netbsd openbsd plan9 solaris wasip1 windows zos unix
  386 amd64 arm arm64 loong64 mips mipsle mips64 mips64le ppc64 ppc64le riscv64 s390x wasm cgo gc gccgo race msan asan
`));

function typescript(file: string, tools: Toolbox, context: Context): Invocation[] {
  const [project, deno] = [tools.nearest("tsconfig.json"), tools.nearest("deno.json", "deno.jsonc")];
  if (deno && deno.length > (project?.length ?? 0)) return [tools.invoke("deno", ["check", "-q", file], deno)];
  if (!project) return [];
  // A referenced project is checked against what it builds, so only build mode gives true errors.
  if (/"references"\s*:\s*\[\s*\{/.test(tools.text("tsconfig.json"))) {
    return [tools.invoke("tsc", ["--build", "--pretty", "false"], project)];
  }
  const memory = checkoutPath(context, `${shortHash(project)}.tsbuildinfo`);
  return [
    tools.invoke("tsc", [
      "--project",
      ".",
      "--noEmit",
      "--incremental",
      "--tsBuildInfoFile",
      memory,
      "--pretty",
      "false",
    ], project),
  ];
}

function go(file: string, tools: Toolbox, { files }: Context): Invocation[] {
  if (!tools.nearest("go.mod")) return [];
  const constraint = /^\/\/go:build (.*)/m.exec(attempt(() => files.read(file)) ?? "")?.[1] ?? "";
  const tags: string[] = constraint.split("||")[0].replace(/!\([^)]*\)?|![\w.]+/g, "").match(/[\w.]+/g) ?? [];
  // To claim another platform's tag would mix two platforms' files.
  const own = tags.filter((tag) => !GO_TAGS.has(tag) && !/^go1\./.test(tag));
  const target = tags.includes("ignore") ? [file] : [...own.length ? ["-tags", own.join(",")] : [], "."];
  return [{
    ...tools.invoke("go", ["vet", ...target], dirname(file)),
    isHarmless: (output) => output.includes(`build constraints exclude all Go files in ${dirname(file)}\n`),
  }];
}

/** A checker that is installed elsewhere sees the project's packages only if it is given the project's Python. */
function python(file: string, tools: Toolbox): Invocation[] {
  const interpreter = tools.own("python");
  const pointed = (flag: string): string[] => interpreter ? [flag, interpreter, file] : [file];
  const pyright = tools.configured("pyright", "pyrightconfig.json");
  if (pyright) return [tools.invoke("pyright", pointed("--pythonpath"), pyright)];
  const mypy = tools.configured("mypy", "mypy.ini", ".mypy.ini");
  return mypy ? [tools.invoke("mypy", pointed("--python-executable"), mypy)] : [];
}

/** The type checker that the project uses for a file. */
export function checkersFor(file: string, context: Context): Invocation[] {
  const configured = configuredFor(context.policy.settings("type-check").commands, file, context);
  if (configured.length) return configured;
  const tools = toolboxOf(context, file);
  if (/\.[cm]?tsx?$/.test(file)) return typescript(file, tools, context);
  if (file.endsWith(".go")) return go(file, tools, context);
  return /\.pyi?$/.test(file) ? python(file, tools) : [];
}

/** A checker's output, with the errors of the edited files first, cut to a length that leaves room for the work. */
export function orderErrors(output: string, cwd: string, edited: readonly string[]): string {
  const errors = output.trim().split(/\n(?=\S)/);
  // Checkers print paths from their own folder.
  const isOwn = (error: string): boolean =>
    edited.includes(resolve(cwd, /^(?:vet: )?(.*?)(?:\(\d+,\d+\)|:\d+)/.exec(error)?.[1] ?? "")) ||
    edited.some((file) => error.includes(file));
  const ordered = [...errors.filter(isOwn), ...errors.filter((error) => !isOwn(error))].map((error) =>
    clip(error, 800)
  );
  let used = 0;
  const shown = ordered.filter((error) => (used += error.length + 1) <= MAX_CHARS);
  return [...shown, ...shown.length < ordered.length ? [`… and ${ordered.length - shown.length} more.`] : []].join(
    "\n",
  );
}
