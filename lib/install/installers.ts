import { SETUPS } from "../agents/setups.ts";
import { CLAUDE_INSTALLER } from "./claude/installer.ts";
import { installerFrom } from "./from-setup/installer.ts";
import type { Installer } from "./installer.ts";

/** An installer for each client. No hook loads this. */
export const INSTALLERS: readonly Installer[] = [CLAUDE_INSTALLER, ...SETUPS.map(installerFrom)];

/** The clients that are wired only if `--agent` names them. */
export const AGENT_NAMES: readonly string[] = SETUPS.map(({ name }) => name);
