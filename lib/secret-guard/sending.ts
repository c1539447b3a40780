import type { Effect } from "../effects/types.ts";
import type { Context } from "../hook/hook.ts";
import { type Objection, objection } from "../hook/outcome.ts";
import { attempt } from "../host/files.ts";
import { urlsOfRun } from "../rules/remote.ts";
import { valuesIn } from "../secret-detection/values.ts";
import { allOf, describeSecrets, knownSecrets } from "./known.ts";

/** A larger upload is not searched. */
const LARGEST_UPLOAD = 16 * 1024 * 1024;

/** What an effect hands to another party, and what to call that. */
function sentBy(effect: Effect, { files }: Context): { text: string; where: string } | undefined {
  switch (effect.kind) {
    case "mcp":
      return {
        text: effect.texts.map(([key, text]) => `${key}=${text}`).join("\n"),
        where: `${effect.server}.${effect.tool}`,
      };
    case "fetch":
      return { text: effect.text, where: "a URL" };
    case "search":
      return { text: effect.text, where: "a web search" };
    case "run": {
      const urls = effect.args.filter((arg) => /^(?:[\w.-]+=)?(?:https?|wss?|ftps?):\/\//i.test(arg))
        .concat(urlsOfRun(effect));
      return urls.length ? { text: urls.join("\n"), where: `a URL for ${effect.program}` } : undefined;
    }
    case "read":
      if (!effect.uploadedTo) return undefined;
      return { text: attempt(() => files.read(effect.path, LARGEST_UPLOAD)) ?? "", where: effect.uploadedTo };
    case "write":
    case "delete":
    case "chmod":
    case "print":
    case "send":
    case "hazard":
      return undefined;
    default:
      return effect satisfies never;
  }
}

/** Objects to a known secret's value in a URL, a web search, an uploaded file or the arguments of an MCP tool. */
export function checkSending(context: Context): Objection[] {
  const sent = context.effects.flatMap((effect) => {
    const what = sentBy(effect, context);
    return what ? { effect, ...what } : [];
  });
  if (!sent.length) return [];
  const known = knownSecrets(context);
  const action = context.event.call?.action;
  // A value that the shell fills in from a variable has not passed through the model.
  const secrets = allOf(known).filter((secret) =>
    action?.kind !== "shell" || valuesIn(action.command, [secret]).length
  );
  return sent.flatMap(({ effect, text, where }) => {
    const names = valuesIn(text, secrets).map(({ name }) => name);
    return names.length
      ? objection("secrets.value-sent", `${describeSecrets(names, known)} to ${where}`, { effect })
      : [];
  });
}
