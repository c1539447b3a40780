import type { Client } from "../../event/client.ts";
import { objectOf } from "../shared/payload.ts";
import { isWiredIn } from "../shared/places.ts";
import { reply } from "./answer.ts";
import { readEvent } from "./event.ts";
import { wiringFiles } from "./places.ts";

/** Cursor, from its documentation: Belay has never been run in it. It can also run the hooks of Claude Code's settings. */
export const CURSOR: Client = {
  name: "cursor",
  sent(payload, env) {
    const { cursor_version, workspace_roots } = objectOf(payload);
    return env.BELAY_AGENT === "cursor" || !!(cursor_version || workspace_roots);
  },
  readEvent,
  reply,
  wiringPaths: (where) => Object.values(wiringFiles(where)),
  isWired: (where) => !!where.env.CURSOR_VERSION || isWiredIn(Object.values(wiringFiles(where)), where),
};
