// The notices are made from the packages that the code imports, so they cannot fall behind it.
import { basename, join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { deno, ROOT } from "./deno.ts";

interface Library {
  name: string;
  version: string;
  dependencies: string[];
  localPath: string;
}

interface Graph {
  modules: { npmPackage?: string }[];
  npmPackages: Record<string, Library>;
}

/** The packages that `belay` imports, directly or not. It holds every hook, so no executable has another. */
async function bundledLibraries(): Promise<Library[]> {
  const { code, stdout, stderr } = await deno("info", "--json", "cli/main.ts");
  if (code) throw new Error(`Cannot list the bundled libraries:\n${stderr}`);
  const { modules, npmPackages }: Graph = JSON.parse(stdout);
  const ids = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const id of ids) for (const dependency of npmPackages[id].dependencies) ids.add(dependency);
  return [...ids].sort().map((id) => npmPackages[id]);
}

/** Where the notice is kept of software whose package holds none. */
const keptNotice = (name: string): string => join(ROOT, "tools/build/notices", `${basename(name)}.txt`);

function noticeOf({ name, localPath }: Library): string {
  const files = diskFiles.list(localPath).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file.name));
  const own = files.map((file) => diskFiles.read(join(localPath, file.name))).join("\n");
  const inReadme = diskFiles.read(join(localPath, "README.md"))?.split(/^#+ /m)
    .find((section) => /^licen[cs]e\n[^]*copyright/i.test(section))?.replace(/^.*/, "");
  const notice = own || inReadme || diskFiles.read(keptNotice(name));
  if (!notice) throw new Error(`The package ${name} holds no licence. Put its notice in ${keptNotice(name)}.`);
  return notice;
}

/** The licences of the runtime and of every bundled library. */
export async function notices(): Promise<string> {
  const section = (title: string, text: string): string => `${"=".repeat(80)}\n${title}\n\n${text.trim()}\n`;
  return [
    "Belay's executables hold this software.\n",
    section(`Deno ${Deno.version.deno}`, Deno.readTextFileSync(keptNotice("Deno"))),
    ...(await bundledLibraries()).map((library) => section(`${library.name} ${library.version}`, noticeOf(library))),
  ].join("\n");
}
