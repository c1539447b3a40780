import { assertEquals, assertStringIncludes } from "@std/assert";
import { diskFiles } from "../../lib/host/files.ts";
import { bash, Project } from "../support/project.ts";

/** A project whose resident process is serving. */
export async function served(files = {}, flags = [], env = {}) {
  const project = new Project(files, { BELAY_RESIDENT: "", ...env });
  await project.install(...flags);
  await project.withResident();
  return project;
}

/** The folder of the pipes that are in use. */
export function pipesOf(project) {
  const { folder } = project.residents[0];
  return `${folder}/${diskFiles.read(`${folder}/current`).trim().split(" ")[1]}`;
}

/** Runs `action` while no fresh process can start, so that any answer is the resident process's. */
export async function residentOnly(project, action) {
  const relay = `${project.home}/.local/lib/belay/.belay-relay.sh`;
  const text = diskFiles.read(relay);
  diskFiles.write(relay, text.replace('exec "$b_folder/belay" stage', "exit 9; :"));
  try {
    return await action();
  } finally {
    diskFiles.write(relay, text);
  }
}

export async function until(condition, what) {
  for (let tries = 0; !await condition(); tries++) {
    if (tries > 1200) throw new Error(`It never happened: ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

/** A forbidden call is denied, and an ordinary one passes in silence. Both are only data. */
export async function assertJudges(project, options) {
  assertStringIncludes((await project.wired(bash("git clean -f"), options)).stdout, "Blocked by git.clean");
  const { code, stdout, stderr } = await project.wired(bash("ls"), options);
  assertEquals([code, stdout, stderr], [0, "", ""]);
}
