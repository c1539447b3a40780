/** The name of the runtime beside executables in the shared form. */
export const RUNTIME = "deno";

/** The folder beside them in which the runtime keeps compiled code. */
export const CODE_CACHE = ".belay-cache";

/** The folder beside them that holds their bundles in parts: a folder a build, named `<executable>.<hash>`. */
export const PARTS = ".belay-parts";
