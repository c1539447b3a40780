import { dirname, join, resolve } from "@std/path";
import type { Env } from "../env.ts";
import type { Files } from "../host/files.ts";
import type { Host } from "../host/mod.ts";
import { ancestors, type Checkout, checkoutOf, hasPolicy } from "./checkout.ts";
import { PARTS } from "./layout.ts";

/** Where a call happens. All paths are absolute, with symlinks resolved. */
export interface Place {
  /** The root of the checkout that holds the call. A worktree is its own. */
  project: string;
  /** The same folder in the main checkout. */
  repository: string;
  cwd: string;
  home: string;
  /** Belay's own state for the repository. */
  stateDir: string;
  /** The folder of the running executable, where the others of its build are. */
  installDir: string;
}

/** What a call is read against. */
export interface Surroundings {
  files: Files;
  env: Env;
  place: Place;
}

/** The roots of a place. */
export type ProjectRoots = Pick<Place, "project" | "repository">;

/** The folder of the running executable. In the shared form that is this script: npm keeps the runtime elsewhere. */
export const INSTALL_DIR: string = Deno.build.standalone
  ? dirname(Deno.execPath())
  : Deno.realPathSync(String(import.meta.dirname).split(`/${PARTS}/`)[0]);

/** The project that a folder is in: its checkout, or a folder within that has a policy of its own. */
export function rootsOf(files: Files, folder: string, home: string): ProjectRoots {
  const found = checkoutOf(files, folder);
  // A home folder that is kept in git is not the project of all that lies beneath it.
  const { root, main }: Partial<Checkout> = found?.root === home && folder !== home ? {} : found ?? {};
  const inMain = (path: string): string => root && main ? main + path.slice(root.length) : path;
  for (const project of ancestors(folder)) {
    if (project === home) break;
    if (project === root || hasPolicy(files, project) || (root !== main && hasPolicy(files, inMain(project)))) {
      return { project, repository: inMain(project) };
    }
  }
  return { project: folder, repository: folder };
}

/** The same project in the checkout that holds a folder; undefined if that is no checkout of its repository. */
export function siblingAt(files: Files, folder: string, { repository }: ProjectRoots): ProjectRoots | undefined {
  const checkout = checkoutOf(files, folder);
  if (!checkout || !`${repository}/`.startsWith(`${checkout.main}/`)) return undefined;
  const isSame = repository === checkout.main || checkoutOf(files, repository)?.root === checkout.main;
  return isSame ? { project: checkout.root + repository.slice(checkout.main.length), repository } : undefined;
}

function stateDirOf({ env, files }: Pick<Host, "env" | "files">, { project, repository }: ProjectRoots): string {
  // An ops agent's project is often read-only, and its state folder is a volume.
  const given = env.BELAY_STATE_DIR || (env.CLAUDEOPS_STATE_DIR && `${env.CLAUDEOPS_STATE_DIR}/belay`);
  if (given) return files.realPath(resolve(repository, given)) ?? resolve(repository, given);
  const [shared, own] = [repository, project].map((root) => join(root, ".claude/belay"));
  // Version 0.1 kept the state of an installation in a worktree there.
  return own !== shared && !files.stat(shared) && files.stat(own) ? own : shared;
}

/** The place with another project's roots, and that one's state. */
export function movedTo(
  host: Pick<Host, "env" | "files">,
  place: Omit<Place, keyof ProjectRoots | "stateDir">,
  roots: ProjectRoots,
): Place {
  return { ...place, ...roots, stateDir: stateDirOf(host, roots) };
}

/**
 * Works out the place of a call made in `cwd`, in a session that began in `start`. The call follows a `cd` into the
 * repository's other checkouts, and nowhere else: any other folder's policy could be of the agent's own making.
 */
export function findPlace(host: Pick<Host, "env" | "files">, cwd: string, start: string = cwd): Place {
  const { env, files } = host;
  const real = (path: string): string => files.realPath(path) ?? resolve(cwd, path);
  const [here, home] = [real(cwd), real(env.HOME || "/nonexistent")];
  const session = rootsOf(files, start === cwd ? here : real(start), home);
  const roots = (here !== session.project && siblingAt(files, here, session)) || session;
  return movedTo(host, { cwd: here, home, installDir: INSTALL_DIR }, roots);
}
