import { basename, dirname, resolve } from "@std/path";
import { selectedBy } from "../../effects/git-pathspecs.ts";
import { gitSurroundings, repositoryOf } from "../../effects/git-run.ts";
import type { FileEffect, Run } from "../../effects/types.ts";
import { isKnown } from "../../effects/unknown.ts";
import { gitIgnores } from "../../git/ignored.ts";
import { readIndex } from "../../git/index-file.ts";
import { attempt } from "../../host/files.ts";
import { isWithin } from "../../paths/pattern.ts";
import { walkTree } from "../../paths/walk.ts";
import { PARTS, RELAY, SHIM } from "../../place/layout.ts";
import { isEnrolled, userFolders } from "../../place/user.ts";
import { executableFolders, executables, isBelayFile, touchesAny } from "../belay-files.ts";
import type { RuleContext } from "../context.ts";
import { onFile, onRun } from "./on.ts";

const MOST_COPIED_FILES = 200;
const MOST_BYTES = 256 * 1024;

// A hook with such a name is Belay's wherever it lies. One named `notify` or `type-check` may be anybody's program.
const TELLING_NAME = /-(guard|gate|log|cycle|loop|breaker|remediation|validator|emit|mask)$/;

/** Whether a path is that of the gate, a shim or an installed executable. */
function isBelayProgram(path: string, context: RuleContext): boolean {
  return path === userFolders(context.place.home).gate || path.endsWith(`/${SHIM}`) ||
    (executables(context).includes(basename(path)) && executableFolders(context).includes(dirname(path)));
}

/** Whether an interpreter is given Belay's own code, with which it could do what `belay` is not allowed to. */
function isGivenBelayCode({ args, stdin = "", cwd }: Run, context: RuleContext): boolean {
  return [...args, stdin, cwd].some((text) => text.includes(PARTS) || text.includes(RELAY)) ||
    args.some((arg) => isBelayProgram(resolve(cwd, arg), context));
}

function isFedAnEvent({ program, executable, stdin, cwd }: Run, context: RuleContext): boolean {
  if (stdin === undefined || program === "belay") return false;
  return (TELLING_NAME.test(program) && executables(context).includes(program)) ||
    isBelayProgram(resolve(cwd, executable), context);
}

/** Each path that a write gives a text, with the text before and what is put there. */
function textsWritten(effect: FileEffect, { files }: RuleContext): [path: string, text: () => string][] {
  const { path, source, content, edits = [], appends } = effect;
  const read = (file: string): string => attempt(() => files.read(file, MOST_BYTES)) ?? "";
  const from = source ?? effect.link?.target;
  if (from) {
    const beneath = walkTree(files, from, MOST_COPIED_FILES, (name) => name === ".git" || name === "node_modules");
    return [from, ...beneath].map((file) => [path + file.slice(from.length), () => read(file)]);
  }
  const kept = (): string => content === undefined || appends ? read(path) : "";
  return [[path, () => [kept(), content, ...edits.map(({ to }) => to)].filter(Boolean).join("\n")]];
}

/** The files of this project that wire Belay or hold its policy, from the root of the repository that git works on. */
function committable(run: Run, context: RuleContext): { tracked: string[]; loose: string[] } {
  const { files, policy, catalog, place } = context;
  const repository = repositoryOf(run, files);
  const { root } = repository ?? {};
  if (!repository || !root || !isWithin(place.project, root)) return { tracked: [], loose: [] };
  const paths = [
    ...policy.sources.map(({ file }) => file),
    ...catalog.clients.flatMap((one) => one.wiringPaths(context)),
  ]
    .filter((path) => isWithin(path, root) && /belay/i.test(path.slice(root.length) + attempt(() => files.read(path))))
    .filter((path) => files.stat(path));
  const [index, isIgnored] = [readIndex(files, repository), gitIgnores(gitSurroundings(run, context), repository)];
  const isTracked = (path: string): boolean => !!index?.entries.find(path.slice(root.length + 1));
  const relative = (some: string[]): string[] => some.map((path) => path.slice(root.length + 1));
  return {
    tracked: relative(paths).filter((path) => index?.entries.mayTrack(path)),
    loose: relative(paths.filter((path) => !isTracked(path) && !isIgnored(path, false))),
  };
}

/** Whether one of some paths or patterns is a file, or a folder above it. */
function covers(words: readonly string[], file: string): boolean {
  return words.map((word) => word.replace(/^\.?\/|\/?\**$/g, "")).some((word) =>
    /^\.?$/.test(word) || isWithin(file, word)
  );
}

/** Conditions on Belay's own files and commands. */
export const SELF_CONDITIONS = {
  "belay-file": onFile(isBelayFile),
  "belay-executable": onFile((effect, context) =>
    !effect.recursive && /(^|\/)belay$/i.test(effect.path) &&
    touchesAny(effect, context, executableFolders(context), ["belay"])
  ),
  "belay-code": onRun(isGivenBelayCode),
  "unknown-subcommand": onRun(({ args: [first = ""] }) => !isKnown(first)),
  "disables-hooks": onFile(({ content = "", edits = [] }) =>
    [content, ...edits.map(({ to }) => to)].some((text) => text.includes("disableAllHooks"))
  ),
  "declares-hooks": onFile((effect, context) =>
    !effect.remote &&
    textsWritten(effect, context).some(([path, text]) =>
      context.catalog.clients.some((client) => client.declaresHooks?.(path, text, context))
    )
  ),
  "unhooks-an-agent": onRun((run, context) =>
    !run.remote && context.catalog.clients.some((client) => client.runsUnhooked?.(run) && client.isWired?.(context))
  ),
  "feeds-a-hook": onRun(isFedAnEvent),
  // In an enrolled repository the user's own entry and the kept policy take over.
  "stashes-belay": onRun((run, context) => {
    const [, verb, ...rest] = run.line.operands;
    const paths = verb === "push" ? rest : verb && verb !== "save" ? [verb, ...rest] : [];
    const root = repositoryOf(run, context.files)?.root;
    if (!root || isEnrolled(context)) return false;
    const stashed = selectedBy(run, paths, root, context.env);
    return committable(run, context).loose.some((file) => stashed.has(`${root}/${file}`));
  }),
  "leaves-belay-out": onRun((run, context) =>
    committable(run, context).tracked.some((file) => !covers(run.line.operands.slice(2), file))
  ),
};
