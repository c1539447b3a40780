import { INSTALLER as CODEX } from "./codex/install.ts";
import { INSTALLER as COPILOT } from "./copilot/install.ts";
import { INSTALLER as CURSOR } from "./cursor/install.ts";
import { INSTALLER as GEMINI } from "./gemini/install.ts";
import { INSTALLER as OPENCODE } from "./opencode/install.ts";
import type { Installer } from "./shared/installer.ts";

/** The clients that `belay init --agent` wires. No hook loads this. */
export const INSTALLERS: readonly Installer[] = [CODEX, COPILOT, GEMINI, OPENCODE, CURSOR];
