import { type FixedInstallation, wiredCommand } from "../../agents/command.ts";
import { INSTALLERS } from "../../agents/installers.ts";
import type { Installer, Level, Wire } from "../../agents/shared/installer.ts";
import { isWiredIn, MARK } from "../../agents/shared/places.ts";
import { which } from "../../host/which.ts";
import type { Surroundings } from "../../place/place.ts";
import { SCOPE_NAMES } from "../scope.ts";

/** A managed installation, and the hooks that it runs. */
export interface Managed {
  fixed: FixedInstallation;
  hooks: readonly string[];
}

/** The commands that wire a client at a level. */
export function wireFor({ name }: Installer, level: Level, managed?: Managed): Wire {
  const scope = level === "managed" ? managed?.fixed ?? "user" : level;
  return (event) => `${MARK}${level} ${wiredCommand({ agent: name, event, scope, hooks: managed?.hooks })}`;
}

/** The levels at which a client is wired. */
export function wiredLevels(where: Surroundings, installer: Installer): Level[] {
  return SCOPE_NAMES.filter((level) => isWiredIn([installer.files(where)[level]], where));
}

function isPresent(where: Surroundings, signs: readonly string[]): boolean {
  return signs.some((sign) => sign.startsWith("/") ? where.files.stat(sign) : which(where, sign));
}

/** Whether this user has a client. A folder in the project may be there only for teammates. */
export function userHas(where: Surroundings, installer: Installer): boolean {
  return isPresent(where, installer.signs(where).filter((sign) => !sign.startsWith(`${where.place.project}/`)));
}

/** The command that wires some clients at a level. */
export function initCommand(level: Level, ...installers: Installer[]): string {
  return `belay init${level === "project" ? "" : ` --${level}`} --agent ${installers.map(({ name }) => name)}`;
}

/** The clients that are in use here, and that Belay is not wired into. */
export function unwiredAgents(where: Surroundings): Installer[] {
  return INSTALLERS.filter((one) => isPresent(where, one.signs(where)) && !wiredLevels(where, one).length);
}
