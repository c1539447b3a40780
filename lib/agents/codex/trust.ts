import { ancestors } from "../../place/checkout.ts";
import type { Surroundings } from "../../place/place.ts";
import { sha256 } from "../../text/hash.ts";
import { type JsonObject, objectsIn } from "../../text/json.ts";
import type { Level, Obstacle } from "../shared/setup.ts";
import { isOurs, settingsAt } from "../shared/json-parts.ts";
import { objectOf } from "../shared/payload.ts";
import { configAt } from "./config.ts";
import { codexHome, MANAGED, wiringFiles } from "./places.ts";

/** The administrator's file whose settings no other can change. */
export const REQUIREMENTS = `${MANAGED}/requirements.toml`;

function userConfig(where: Surroundings): JsonObject {
  return configAt(where.files, `${codexHome(where)}/config.toml`);
}

function isFolderTrusted(where: Surroundings): boolean {
  const { cwd, project, repository } = where.place;
  const projects = objectOf(userConfig(where).projects);
  return [cwd, project, repository].map((path) => objectOf(projects[path]).trust_level).find(Boolean) === "trusted";
}

/** A feature's value for a session that starts here, and the file that decides it. */
export function featureOf(where: Surroundings, ...names: string[]): { path: string; value: unknown } | undefined {
  const { cwd, project } = where.place;
  const folders = isFolderTrusted(where) ? [...ancestors(cwd)].filter((path) => path.length >= project.length) : [];
  const homes = [...folders.map((path) => `${path}/.codex`), codexHome(where), MANAGED];
  return [REQUIREMENTS, ...homes.map((home) => `${home}/config.toml`)]
    .flatMap((path) => names.map((name) => ({ path, value: objectOf(configAt(where.files, path).features)[name] })))
    .find(({ value }) => value !== undefined);
}

/** Codex's hash of a handler: that of its JSON, with the defaults filled in and the keys in order. */
async function hashOf(event_name: string, { command, onFailure, timeout, type }: JsonObject): Promise<string> {
  const hooks = [{ async: false, command, onFailure, timeout, type }];
  return `sha256:${await sha256(JSON.stringify({ event_name, hooks }))}`;
}

/** The events whose hook of Belay's in a file the user has not trusted as it now is, or has switched off. */
async function untrustedIn(where: Surroundings, path: string): Promise<string[]> {
  const states = objectOf(objectOf(userConfig(where).hooks).state);
  const events: string[] = [];
  for (const [event, groups] of Object.entries(objectOf(settingsAt(where.files, path).hooks))) {
    const position = objectsIn(groups).findIndex(isOurs);
    if (position < 0) continue;
    const label = event.replace(/(?<=.)[A-Z]/g, "_$&").toLowerCase();
    const hash = await hashOf(label, objectsIn(objectsIn(groups)[position].hooks)[0]);
    const isTrusted = [path, where.files.realPath(path)].map((name) =>
      objectOf(states[`${name}:${label}:${position}:0`])
    )
      .some(({ trusted_hash, enabled }) => trusted_hash === hash && enabled !== false);
    if (!isTrusted) events.push(event);
  }
  return events;
}

/** Why Codex would skip a level's hooks. It says nothing when it does. */
export async function obstacles(where: Surroundings, level: Level): Promise<Obstacle[]> {
  const hooks = featureOf(where, "hooks", "codex_hooks");
  if (hooks?.value === false) {
    return [{ detail: `${hooks.path} switches hooks off`, fix: "Remove that feature's line." }];
  }
  if (level === "managed") return [];
  if (configAt(where.files, REQUIREMENTS).allow_managed_hooks_only === true) {
    return [{
      detail: `${REQUIREMENTS} allows only managed hooks`,
      fix: "Run as root: belay init --managed --agent codex",
    }];
  }
  if (level === "project" && !isFolderTrusted(where)) {
    return [{
      detail: "this folder is not trusted",
      fix: "Start `codex` here. Trust the folder, and then Belay's hooks.",
    }];
  }
  const path = wiringFiles(where)[level];
  const events = await untrustedIn(where, path);
  const fix = "Start `codex` here, and trust Belay's hooks in its review, or under /hooks.";
  return events.length ? [{ detail: `hooks in ${path} are not trusted: ${events.join(", ")}`, fix }] : [];
}
