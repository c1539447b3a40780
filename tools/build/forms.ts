import { join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { NOTICES, removeExecutables } from "../../lib/install/executables.ts";
import { RELAY_SCRIPT } from "../../lib/install/scripts.ts";
import { RELAY } from "../../lib/place/layout.ts";
import { messageOf } from "../../lib/text/format.ts";
import { bundlePrograms, EXECUTABLES, type Program, writeShared } from "./executables.ts";
import { notices } from "./notices.ts";
import { selfTest } from "./self-test.ts";
import { compile, SOURCES, writeStandalone } from "./standalone.ts";

/** What to build, and where. */
export interface Order {
  /** auto, standalone or shared. */
  form: string;
  folder: string;
  /** The hooks to build beside `belay`, or `all`. */
  hooks: readonly string[];
  /** It is to be installed or packed: either form is self-tested, and a large binary is made only of what is named. */
  forUse?: boolean;
}

/** What a build made. */
export interface Built {
  form: "standalone" | "shared";
  names: string[];
}

async function tryStandalone(programs: readonly Program[], order: Order): Promise<Built | undefined> {
  const names = order.forUse && !order.hooks.length ? ["belay"] : programs.map(({ name }) => name);
  try {
    await writeStandalone(programs, names, order.folder, compile);
    return { form: "standalone", names };
  } catch (error) {
    const obstacle = `The standalone form does not work here. ${messageOf(error)}`;
    if (order.form === "standalone") throw new Error(obstacle);
    console.error(`${obstacle}\nBuilding the shared form instead.`);
  }
}

async function buildShared(programs: readonly Program[], { folder, forUse }: Order): Promise<Built> {
  if (diskFiles.stat(join(folder, SOURCES))) removeExecutables(diskFiles, [...EXECUTABLES, SOURCES], folder);
  await writeShared(programs, folder, Deno.execPath());
  const names = programs.map(({ name }) => name);
  if (forUse) await selfTest(folder, names);
  return { form: "shared", names };
}

/** Builds executables. The folder then holds one form only, with the relay and the notices. */
export async function build(order: Order): Promise<Built> {
  const { form, folder, hooks } = order;
  if (!["auto", "standalone", "shared"].includes(form)) {
    throw new Error(`FORM must be auto, standalone or shared, not "${form}".`);
  }
  const programs = await bundlePrograms(hooks.includes("all") ? [] : hooks);
  const built = (form !== "shared" && await tryStandalone(programs, order)) || await buildShared(programs, order);
  diskFiles.write(join(folder, RELAY), RELAY_SCRIPT);
  diskFiles.write(join(folder, NOTICES), await notices());
  console.error(
    `Built ${built.names.length > 1 ? `${built.names.length} executables` : "belay"} in the ${built.form} form.`,
  );
  return built;
}
