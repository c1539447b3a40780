import type { Command } from "./command.ts";

export const reportCommand: Command = {
  usage: "report",
  summary: "Not built yet.",
  run() {
    throw new Error("This command is not built yet.");
  },
};
