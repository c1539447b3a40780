import type { Call } from "../call.ts";
import type { Script } from "../scripts/load.ts";

/** The file of recipes that an option names: a path, `-` for standard input, or a folder with one of the usual names. */
export function namedFile(call: Call, given: string, folder: string, usual: readonly string[]): Script | undefined {
  if (given === "-") {
    const text = call.analysis.withFiles(call.run.stdin ?? "");
    return { file: call.absolute("-"), text, authored: !call.isScripted };
  }
  const path = given[0] === "/" ? given : `${folder}/${given}`;
  call.touch("read", [path]);
  return call.isFolder(path) ? call.findScript(path, usual, false) : call.scriptAt(path);
}
