import { SETUP as CODEX } from "./codex/install.ts";
import { SETUP as COPILOT } from "./copilot/install.ts";
import { SETUP as CURSOR } from "./cursor/install.ts";
import { SETUP as GEMINI } from "./gemini/install.ts";
import { SETUP as OPENCODE } from "./opencode/install.ts";
import type { ClientSetup } from "./shared/setup.ts";

/** The clients that `belay init --agent` wires. No hook loads this. */
export const SETUPS: readonly ClientSetup[] = [CODEX, COPILOT, GEMINI, OPENCODE, CURSOR];
