import type { Client } from "../event/client.ts";
import { CLAUDE } from "./claude/mod.ts";

/** Every client. The first that knows a payload for its own reads it, and the last takes any. */
export const CLIENTS: readonly Client[] = [CLAUDE];
