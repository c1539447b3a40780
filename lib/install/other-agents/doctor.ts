import { INSTALLERS } from "../../agents/installers.ts";
import type { Installer, Level, Obstacle } from "../../agents/shared/installer.ts";
import { PROBE_SESSION } from "../../event/event.ts";
import type { Finding } from "../../doctor-finding.ts";
import type { Workspace } from "../../rules/context.ts";
import { clip, messageOf } from "../../text/format.ts";
import { initCommand, unwiredAgents, userHas, wiredLevels, wireFor } from "./levels.ts";
import { changeFor } from "./parts.ts";

// No policy can allow this, and nothing runs it.
const CANARY = { command: "belay uninstall", rule: "self.loosen" };

function initAgain(installer: Installer, level: Level): string {
  return `Run: ${initCommand(level, installer)}`;
}

/** Hands a call to the command as it is wired, which must deny it. */
async function canaryFaults(where: Workspace, installer: Installer, level: Level): Promise<Obstacle[]> {
  const { cwd } = where.place;
  const path = installer.files(where)[level];
  const { stdout, stderr } = await where.spawn({
    argv: ["/bin/sh", "-c", installer.guardIn(where.files.read(path) ?? "") ?? ""],
    cwd,
    stdin: JSON.stringify(installer.payloadFor(CANARY.command, cwd, PROBE_SESSION)),
    timeoutMs: 60_000,
  });
  if (stdout.includes(CANARY.rule)) return [];
  const said = clip((stderr || stdout).trim(), 300) || "it passes every call here";
  return [{ detail: `the command in ${path} does not work: ${said}`, fix: initAgain(installer, "project") }];
}

/** Why a level's wiring would not hold a session that starts here. */
async function faultsOf(where: Workspace, installer: Installer, level: Level): Promise<Obstacle[]> {
  try {
    // A managed command names its hooks, which only its own `init` knows.
    const stale = installer.parts(where, level, wireFor(installer, level)).map((part) => changeFor(where.files, part))
      .filter(({ isNeeded, before }) => level === "managed" ? before : isNeeded)
      .map(({ path }) => ({
        detail: `the wiring in ${path} is changed or out of date`,
        fix: initAgain(installer, level),
      }));
    if (stale.length) return stale;
    return [...await installer.obstacles(where, level), ...await canaryFaults(where, installer, level)];
  } catch (error) {
    return [{ detail: messageOf(error), fix: "Mend that file." }];
  }
}

/** Whether Belay holds in a client that is started here. One level that works is enough. */
export async function checkAgent(where: Workspace, installer: Installer): Promise<Finding[]> {
  const { name: check, title } = installer;
  const levels = wiredLevels(where, installer);
  const faults = await Promise.all(levels.map((level) => faultsOf(where, installer, level)));
  const working = levels.filter((_, index) => !faults[index].length).map((level) => installer.files(where)[level]);
  if (working.length) {
    return [
      { status: "ok", check, detail: `Belay is on in ${title}, through ${working.join(" and ")}` },
      ...(installer.gaps?.(where) ?? []).map((gap): Finding => ({ status: "warn", check, ...gap })),
    ];
  }
  return [...new Map(faults.flat().map((fault) => [fault.detail, fault])).values()].map(({ detail, fix }) => ({
    status: userHas(where, installer) ? "fail" : "warn",
    check,
    detail: `Belay is off in ${title}: ${detail}`,
    fix,
  }));
}

/** What `doctor` has to say of the other clients. */
export async function checkAgents(where: Workspace): Promise<Finding[]> {
  const unwired = unwiredAgents(where).map((installer): Finding => ({
    status: "warn",
    check: installer.name,
    detail: `${installer.title} is in use here, and Belay is not wired into it`,
    fix: initAgain(installer, "project"),
  }));
  return [...(await Promise.all(INSTALLERS.map((installer) => checkAgent(where, installer)))).flat(), ...unwired];
}
