import type { Client } from "../event/client.ts";
import { CLAUDE } from "./claude/mod.ts";
import { CODEX } from "./codex/mod.ts";
import { COPILOT } from "./copilot/mod.ts";
import { CURSOR } from "./cursor/mod.ts";
import { GEMINI } from "./gemini/mod.ts";
import { OPENCODE } from "./opencode/mod.ts";

/** Every client. The first that knows a payload for its own reads it, and the last takes any. */
export const CLIENTS: readonly Client[] = [CODEX, GEMINI, OPENCODE, CURSOR, COPILOT, CLAUDE];
