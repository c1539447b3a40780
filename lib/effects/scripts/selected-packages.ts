import type { CommandLine } from "../../programs/command-line.ts";
import type { Call } from "../call.ts";
import { findManifest, type Manifest } from "./packages.ts";
import { selectMembers, workspaceRoot } from "./workspaces.ts";

const folderOf = (line: CommandLine): string => line.value("--prefix", "--dir", "--cwd") ?? ".";
const selectorsOf = (line: CommandLine): string[] => line.values("--workspace", "--filter", "--filter-prod");

function packageIn(call: Call, folder: string): Manifest[] {
  const manifest = findManifest(call, folder);
  return manifest ? [manifest] : [];
}

/** The packages that a package manager's options point at. */
export function selectedPackages(call: Call, line: CommandLine): Manifest[] {
  const [folder, selectors] = [folderOf(line), selectorsOf(line)];
  const isPnpm = call.run.family === "pnpm";
  const wantsMembers = selectors.length || line.has("--workspaces", "--recursive") ||
    (isPnpm && line.has("--parallel"));
  const root = wantsMembers || line.has("--workspace-root") ? workspaceRoot(call, folder) : undefined;
  if (!root || !wantsMembers) return packageIn(call, root ?? folder);
  const wantsRoot = (own: Manifest): boolean =>
    line.has("--include-workspace-root", "--workspace-root") || (isPnpm && selectors.includes(own.name));
  return [...packageIn(call, root).filter(wantsRoot), ...selectMembers(call, folder, selectors)];
}

/** The packages whose scripts an install runs. In a workspace, those are the members and the root. */
export function installedPackages(call: Call, line: CommandLine): Manifest[] {
  const [folder, selectors] = [folderOf(line), selectorsOf(line)];
  const own = packageIn(call, folder);
  const root = line.has("--ignore-workspace") ? undefined : workspaceRoot(call, folder);
  if (!root) return own;
  if (line.has("--package-lock-only")) return packageIn(call, root);
  const members = selectMembers(call, folder, selectors);
  if (selectors.length || own[0]?.folder === root) return [...members, ...packageIn(call, root)];
  // A project that only lies in a workspace's folder is installed by itself.
  if (!members.some((member) => member.file === own[0]?.file)) return own;
  // From a member's folder, npm installs only that member.
  return [...call.run.family === "npm" ? own : members, ...packageIn(call, root)];
}
