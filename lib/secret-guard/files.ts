import { resolve } from "@std/path";
import { attempt } from "../host/files.ts";
import { isKnown } from "../effects/unknown.ts";
import { isWithin, matchesPath } from "../paths/pattern.ts";
import { ancestors } from "../place/checkout.ts";
import { isSecretFile } from "../rules/conditions/secret-names.ts";
import type { RuleContext, Workspace } from "../rules/context.ts";
import { words } from "../text/format.ts";
import { parseObject, textsIn } from "../text/json.ts";

/** Files that anyone may read, and in which people keep secrets all the same. */
const MIXED = [
  "{.npmrc,.yarnrc.yml,.mcp.json,*.tfvars,local.settings.json}",
  "~/.{bashrc,bash_profile,profile,zshrc,zshenv,zprofile,config/fish/config.fish}",
];
/** A cheap first test, which the name of each file that these cover in a project passes. */
const LIKELY = new RegExp(
  words(
    String.raw`env secret credential password account kubeconfig ^id_ \.(?:npm|yarn|net|pypi)rc \.pgpass token \.mcp\.
    \.(?:pem|key|p12|pfx|jks|keystore|ppk|kdbx|vars|tf\w+|backup)$ ^local\.settings`,
  ).join("|"),
  "i",
);
const NAMED_IN_OUTPUT = /^[^\s:]{0,300}(?:\.env[\w.-]{0,30}?|rc|\.vars|credentials|secrets?\.\w{1,5})(?=:|-\d+-)/gm;

/** The paths of the secret files in the project's subfolders, as the start of a session found them. */
export const LIST = "secret-files.json";
/** How many files of one kind a call learns from. */
export const MOST_FILES = 100;

/** Whether Belay learns secrets from a file. */
export function isSource(path: string, where: Workspace): boolean {
  return isSecretFile(path, where) || matchesPath(MIXED, path, where.place);
}

/** A test for `isSource` that is quick enough for each entry of a folder. */
export function sourceTest(where: Workspace): (path: string) => boolean {
  const own = where.policy.settings("secret-mask").files;
  return (path) => {
    const [folder, name] = path.split("/").slice(-2);
    const isLikely = LIKELY.test(name) || /secrets|^\.(?:ssh|aws|kube)$/i.test(folder);
    return isLikely ? isSource(path, where) : own.length > 0 && matchesPath(own, path, where.place);
  };
}

/** The paths in the list, from the project's root. */
export function listed({ files, place }: Workspace): string[] {
  return textsIn(parseObject(attempt(() => files.read(`${place.stateDir}/${LIST}`))));
}

/** The files from which a call could have a secret: the project's, those that it reads, and those that its output names. */
export function sourcesOf(context: RuleContext, output: readonly string[] = []): string[] {
  const { effects, files, place } = context;
  const roots = [...new Set([place.project, place.repository])];
  const workedIn = new Set([
    place.cwd,
    ...effects.flatMap((effect) => effect.kind === "run" && !effect.remote ? effect.cwd : []),
  ]);
  const inProject = [...workedIn].slice(0, 10).flatMap((cwd) =>
    [...ancestors(cwd)].filter((one) => isWithin(one, place.project))
  );
  const near = [...new Set([...roots, ...inProject])].filter(isKnown).flatMap((folder) =>
    files.list(folder).filter(({ isDirectory }) => !isDirectory).map(({ name }) => `${folder}/${name}`)
  );
  const read = effects.flatMap((effect) =>
    effect.kind === "read" && !effect.remote ? [effect.spelled, effect.path] : []
  );
  const named = [...new Set(output.flatMap((text) => text.match(NAMED_IN_OUTPUT) ?? []))].slice(0, MOST_FILES)
    .flatMap((path) => [...workedIn].slice(0, 3).map((cwd) => resolve(cwd, path)));
  const fixed = context.policy.settings("secret-mask").files.filter((path) => !/[*?[{!]/.test(path))
    .map((path) => resolve(place.project, path.replace(/^~/, () => place.home)));
  return [
    ...new Set([
      ...near.filter(sourceTest(context)),
      ...fixed,
      ...listed(context).flatMap((path) => roots.map((root) => `${root}/${path}`)),
      ...[...new Set(read)].slice(0, MOST_FILES).concat(named).filter((path) => isSource(path, context)),
    ]),
  ];
}
