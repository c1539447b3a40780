import type { ClientSetup, Level, Obstacle } from "../../agents/shared/setup.ts";
import { PROBE_SESSION } from "../../event/event.ts";
import type { Finding } from "../../doctor-finding.ts";
import type { Workspace } from "../../rules/context.ts";
import { clip, messageOf } from "../../text/format.ts";
import { initCommand, isUnwired, userHas, wiredLevels, wireFor } from "./levels.ts";
import { changeFor } from "./parts.ts";

// No policy can allow this, and nothing runs it.
const CANARY = { command: "belay uninstall", rule: "self.loosen" };

function initAgain(setup: ClientSetup, level: Level): string {
  return `Run: ${initCommand(level, setup)}`;
}

/** Hands a call to the command as it is wired, which must deny it. */
async function canaryFaults(where: Workspace, setup: ClientSetup, level: Level): Promise<Obstacle[]> {
  const { cwd } = where.place;
  const path = setup.files(where)[level];
  const { stdout, stderr } = await where.spawn({
    argv: ["/bin/sh", "-c", setup.guardIn(where.files.read(path) ?? "") ?? ""],
    cwd,
    stdin: JSON.stringify(setup.payloadFor(CANARY.command, cwd, PROBE_SESSION)),
    timeoutMs: 60_000,
  });
  if (stdout.includes(CANARY.rule)) return [];
  const said = clip((stderr || stdout).trim(), 300) || "it passes every call here";
  return [{ detail: `the command in ${path} does not work: ${said}`, fix: initAgain(setup, "project") }];
}

/** Why a level's wiring would not hold a session that starts here. */
async function faultsOf(where: Workspace, setup: ClientSetup, level: Level): Promise<Obstacle[]> {
  try {
    // A managed command names its hooks, which only its own `init` knows.
    const stale = setup.parts(where, level, wireFor(setup, level)).map((part) => changeFor(where.files, part))
      .filter(({ isNeeded, before }) => level === "managed" ? before : isNeeded)
      .map(({ path }) => ({
        detail: `the wiring in ${path} is changed or out of date`,
        fix: initAgain(setup, level),
      }));
    if (stale.length) return stale;
    return [...await setup.obstacles(where, level), ...await canaryFaults(where, setup, level)];
  } catch (error) {
    return [{ detail: messageOf(error), fix: "Mend that file." }];
  }
}

/** Whether Belay holds in a client that is started here. One level that works is enough. */
export async function checkAgent(where: Workspace, setup: ClientSetup): Promise<Finding[]> {
  const { name: check, title } = setup;
  if (isUnwired(where, setup)) {
    const detail = `${title} is in use here, and Belay is not wired into it`;
    return [{ status: "warn", check, detail, fix: initAgain(setup, "project") }];
  }
  const levels = wiredLevels(where, setup);
  const faults = await Promise.all(levels.map((level) => faultsOf(where, setup, level)));
  const working = levels.filter((_, index) => !faults[index].length).map((level) => setup.files(where)[level]);
  if (working.length) {
    return [
      { status: "ok", check, detail: `Belay is on in ${title}, through ${working.join(" and ")}` },
      ...(setup.gaps?.(where) ?? []).map((gap): Finding => ({ status: "warn", check, ...gap })),
    ];
  }
  return [...new Map(faults.flat().map((fault) => [fault.detail, fault])).values()].map(({ detail, fix }) => ({
    status: userHas(where, setup) ? "fail" : "warn",
    check,
    detail: `Belay is off in ${title}: ${detail}`,
    fix,
  }));
}
