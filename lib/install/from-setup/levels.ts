import { type FixedInstallation, wiredCommand } from "../../agents/command.ts";
import { SETUPS } from "../../agents/setups.ts";
import type { ClientSetup, Level, Wire } from "../../agents/shared/setup.ts";
import { isWiredIn, MARK } from "../../agents/shared/places.ts";
import { which } from "../../host/which.ts";
import type { Surroundings } from "../../place/place.ts";
import { SCOPE_NAMES } from "../scope.ts";

/** A managed installation, and the hooks that it runs. */
interface Managed {
  fixed: FixedInstallation;
  hooks: readonly string[];
}

/** The commands that wire a client at a level. */
export function wireFor({ name }: ClientSetup, level: Level, managed?: Managed): Wire {
  const scope = level === "managed" ? managed?.fixed ?? "user" : level;
  return (event) => `${MARK}${level} ${wiredCommand({ agent: name, event, scope, hooks: managed?.hooks })}`;
}

/** The levels at which a client is wired. */
export function wiredLevels(where: Surroundings, setup: ClientSetup): Level[] {
  return SCOPE_NAMES.filter((level) => isWiredIn([setup.files(where)[level]], where));
}

function isPresent(where: Surroundings, signs: readonly string[]): boolean {
  return signs.some((sign) => sign.startsWith("/") ? where.files.stat(sign) : which(where, sign));
}

/** Whether this user has a client. A folder in the project may be there only for teammates. */
export function userHas(where: Surroundings, setup: ClientSetup): boolean {
  return isPresent(where, setup.signs(where).filter((sign) => !sign.startsWith(`${where.place.project}/`)));
}

/** The command that wires some clients at a level. */
export function initCommand(level: Level, ...setups: ClientSetup[]): string {
  return `belay init${level === "project" ? "" : ` --${level}`} --agent ${setups.map(({ name }) => name)}`;
}

/** Whether a client is in use here, and Belay is not wired into it. */
export function isUnwired(where: Surroundings, setup: ClientSetup): boolean {
  return isPresent(where, setup.signs(where)) && !wiredLevels(where, setup).length;
}

/** A line on how to wire the clients that are in use here, if any lacks Belay. */
export function unwiredHint(where: Surroundings, level: Level): string[] {
  const unwired = SETUPS.filter((setup) => isUnwired(where, setup));
  const titles = unwired.map(({ title }) => title).join(", ");
  return titles ? [`Also in use here: ${titles}. To wire Belay in, run: ${initCommand(level, ...unwired)}`] : [];
}
