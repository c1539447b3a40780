import type { Command } from "./command.ts";

export const undoCommand: Command = {
  usage: "undo",
  summary: "Not built yet.",
  run() {
    throw new Error("This command is not built yet.");
  },
};
