import type { HookEvent } from "../../event/event.ts";
import { attempt, type Files } from "../../host/files.ts";
import { fatalFaults } from "./faults.ts";
import { readSettings, settingsIn } from "./settings.ts";
import { entriesIn } from "./wiring.ts";

/** The hooks that version 0.1, installed in one of the client's folders, is wired to run on an event. */
export function firstReleaseHooksIn(files: Files, folder: string, { name, call }: HookEvent): string[] {
  return settingsIn(folder).map((path) => attempt(() => readSettings(files, path)) ?? {})
    .filter((settings) => !fatalFaults(settings).length)
    .flatMap(entriesIn)
    .filter(({ form, event, executable }) =>
      form === "direct" && event === name && files.stat(`${folder}/hooks/${executable}`)
    )
    .filter(({ matcher }) => !matcher || attempt(() => new RegExp(matcher).test(call?.tool ?? "")))
    .flatMap(({ hooks }) => hooks);
}
