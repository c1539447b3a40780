import { basename, dirname, join, resolve } from "@std/path";
import type { Files } from "../host/files.ts";

const MAX_LINKS = 40;
const MAX_PATH = 4096;

/** Resolves symlinks as the system would, in a path whose end may not exist yet. */
export function throughLinks(files: Files, path: string, links = 0): string {
  // What these hold describes Belay's own process, not the agent's.
  if (/^\/(dev|proc|sys)(\/|$)/.test(path) || path.length > MAX_PATH || links > MAX_LINKS) return resolve(path);
  // Deno drops `..` before it looks, where the system follows the link first.
  const whole = path.includes("/..") ? undefined : files.realPath(path);
  if (whole || path === "/") return whole ?? path;
  const folder = throughLinks(files, dirname(path), links);
  const joined = join(folder, basename(path));
  const target = files.readLink(joined);
  return target === undefined ? joined : throughLinks(files, resolve(folder, target), links + 1);
}
