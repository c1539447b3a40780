import { dirname, join } from "@std/path";
import { realHost } from "../../lib/host/mod.ts";
import { which } from "../../lib/host/which.ts";
import { ROOT } from "./project.ts";

export const TOOLCHAIN = join(ROOT, ".tools/toolchain/node_modules");

/** Gives a project the real formatters, checkers and test runners that `make test` installed, and Node to run them. */
export function withToolchain(project) {
  Deno.symlinkSync(TOOLCHAIN, project.path("node_modules"));
  return withNode(project);
}

/** Puts Node and npm on a project's PATH. */
export function withNode(project) {
  project.env.PATH += `:${dirname(which(realHost(), "node"))}`;
  project.env.npm_config_update_notifier = "false";
  return project;
}

/** Puts Go on a project's PATH, offline. The build cache outlives the project, since filling it takes long. */
export function withGo(project) {
  project.env.PATH += `:${dirname(which(realHost(), "go"))}`;
  Object.assign(project.env, { GOCACHE: join(ROOT, ".tools/go-cache"), GOPROXY: "off", GOTOOLCHAIN: "local" });
  return project;
}
