import config from "../deno.json" with { type: "json" };

/** Belay's version. */
export const VERSION: string = config.version;
