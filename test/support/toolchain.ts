import { dirname, join } from "@std/path";
import { realHost } from "../../lib/host/mod.ts";
import { which } from "../../lib/host/which.ts";
import { ROOT } from "./project.ts";

/** Gives a project the real Prettier, ESLint, TypeScript and c8 that `make test` installed, and Node to run them. */
export function withToolchain(project) {
  Deno.symlinkSync(join(ROOT, ".tools/toolchain/node_modules"), project.path("node_modules"));
  project.env.PATH += `:${dirname(which(realHost(), "node"))}`;
  project.env.npm_config_update_notifier = "false";
  return project;
}
