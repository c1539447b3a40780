/** The name of the runtime beside executables in the shared form. */
export const RUNTIME = "deno";

/** The folder beside them in which the runtime keeps compiled code. */
export const CODE_CACHE = ".belay-cache";

/** The folder beside them that holds their bundles in parts: a folder a build, named `<executable>.<hash>`. */
export const PARTS = ".belay-parts";

/** The script beside them that hands an event to the resident process, or else to a fresh one. */
export const RELAY = ".belay-relay.sh";

/** The licences of what they hold. It is hidden, as it may lie among a user's own hooks. */
export const INSTALLED_NOTICES = ".belay-licenses.txt";

/** The script that a project commits, from its root. It finds a copy of Belay, or says that there is none. */
export const SHIM = ".claude/hooks/belay.sh";
