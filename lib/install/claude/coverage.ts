// Whether Belay is on for a session that starts in the current folder.
import { fatalFaults } from "../../agents/claude/faults.ts";
import { handlersOf, MANAGED_SETTINGS, readSettings, settingsIn, userFolder } from "../../agents/claude/settings.ts";
import { entriesIn, type Entry } from "../../agents/claude/wiring.ts";
import type { Hook } from "../../hook/hook.ts";
import { SHIM } from "../../place/layout.ts";
import { isEnrolled, userFolders } from "../../place/user.ts";
import type { Workspace } from "../../rules/context.ts";
import { messageOf } from "../../text/format.ts";
import { isObject, type JsonObject } from "../../text/json.ts";
import type { Scope } from "../scope.ts";

/** A settings file that the client would read. */
export interface LoadedSettings {
  scope: Scope["name"];
  path: string;
  settings: JsonObject;
  /** Why the client drops the whole file. */
  faults: string[];
  /** Belay's commands in it that would act here. */
  entries: Entry[];
}

/** How a session that starts in a folder is held. */
export interface Coverage {
  isOn: boolean;
  /** One line that says through which files it is on, or why it is off. */
  summary: string;
  files: LoadedSettings[];
  /** The settings that switch hooks off. */
  switches: string[];
}

/** What gate.sh decides. */
function passesGate(where: Workspace, isProjectWired: boolean): boolean {
  const { files, place } = where;
  const { gate, everywhere } = userFolders(place.home);
  const marks = [everywhere, ...[place.project, place.repository].map((root) => `${root}/${SHIM}`)];
  return isProjectWired || (!!files.stat(gate) && (isEnrolled(where) || marks.some((mark) => files.stat(mark))));
}

function load(where: Workspace, scope: Scope["name"], path: string, known: readonly string[]): LoadedSettings {
  try {
    const settings = readSettings(where.files, path);
    const own = fatalFaults(settings);
    const faults = (own.length ? own : known).map((fault) => `Claude Code drops all of ${path}: ${fault}`);
    return { scope, path, settings, faults, entries: faults.length ? [] : entriesIn(settings) };
  } catch (error) {
    return { scope, path, settings: {}, faults: [messageOf(error)], entries: [] };
  }
}

/** The coverage of the folder `place.cwd`. `faults` are those that the client itself finds, by file. */
export function coverageOf(where: Workspace, faults: ReadonlyMap<string, string[]> = new Map()): Coverage {
  const { cwd } = where.place;
  const user = `${userFolder(where)}/settings.json`;
  const paths: (readonly [Scope["name"], string])[] = [
    ["managed", MANAGED_SETTINGS],
    ["user", user],
    // The client reads a project's settings only from the folder in which it starts.
    ...settingsIn(`${cwd}/.claude`).filter((path) => path !== user).map((path) => ["project", path] as const),
  ];
  const files = paths.map(([scope, path]) => load(where, scope, path, faults.get(path) ?? []));
  const isGated = passesGate(where, files.some(({ scope, entries }) => scope === "project" && entries.length));
  const switches = files.flatMap(({ scope, path, settings, faults }) =>
    ["disableAllHooks", "allowManagedHooksOnly"].filter((key) => settings[key] === true && !faults.length)
      .map((key) => ({ text: `${path} sets ${key}`, stopsManaged: scope === "managed" && key === "disableAllHooks" }))
  );
  for (const file of files) {
    const isOff = switches.some(({ stopsManaged }) => stopsManaged || file.scope !== "managed");
    file.entries = isOff ? [] : file.entries.filter(({ form }) => form !== "gate" || isGated);
  }
  const through = files.filter(({ entries }) => entries.some(({ event }) => event === "PreToolUse"));
  const causes = through.length ? [] : switches.map(({ text }) => text);
  const cause = [...causes, ...files.flatMap((file) => file.faults)][0] ?? "no settings that load here wire it";
  const summary = through.length ? `on, through ${through.map(({ path }) => path).join(" and ")}` : `off: ${cause}`;
  return { isOn: through.length > 0, summary, files, switches: causes };
}

/** Whether a hook runs in this repository's sessions, however it is wired: by `init`, by hand or as a plugin. */
export function isOn(where: Workspace, hook: Pick<Hook, "name" | "profiles" | "events">): boolean {
  const { policy, place } = where;
  const all = [...new Set([place.cwd, place.project, place.repository])]
    .flatMap((cwd) => coverageOf({ ...where, place: { ...place, cwd } }).files);
  const isInPolicy = hook.profiles.some((profile) => policy.profiles.has(profile));
  const namesIt = (settings: JsonObject): boolean =>
    Object.keys(hook.events).some((event) => JSON.stringify(handlersOf(settings, event)).includes(hook.name));
  const hasPlugin = ({ enabledPlugins: plugins }: JsonObject): boolean =>
    isObject(plugins) && Object.entries(plugins).some(([name, on]) => on && name.startsWith("belay@"));
  return policy.runs(hook.name) &&
    all.some(({ settings, entries }) =>
      namesIt(settings) || hasPlugin(settings) || (isInPolicy && entries.some(({ hooks }) => !hooks.length))
    );
}
