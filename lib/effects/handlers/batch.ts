import { shellQuote } from "../../text/format.ts";
import type { Call } from "../call.ts";
import { isKnown, unknownOutput, unknownValue } from "../unknown.ts";
import type { Handlers } from "./types.ts";

function itemsOf(call: Call, separator: RegExp | string): string[] {
  const file = call.line.value("-a");
  const text = file ? call.read([file]) : call.run.stdin ?? unknownOutput("file");
  return text.split(separator).filter(Boolean);
}

function xargs(call: Call): string {
  const { line } = call;
  const command = call.operands.length ? call.operands : ["echo"];
  const placeholder = line.value("-I", "-J", "-i") || (line.has("-i") ? "{}" : undefined);
  const delimiter = line.has("-0") ? "\0" : line.value("-d")?.replace("\\n", "\n");
  const items = itemsOf(call, delimiter ?? (placeholder ? "\n" : /\s+/)).map((item) =>
    delimiter ? item : item.replace(/^(["'])(.*)\1$/, "$2")
  );
  if (!placeholder && line.value("-n") !== "1") return call.start(command.concat(items), { stdin: undefined });
  const turns = (call.run.turns ?? 1) * items.length;
  return (items.length ? items : [unknownValue()]).map((item) =>
    call.start(
      placeholder ? command.map((word) => word.replaceAll(placeholder, () => item)) : [...command, item],
      { stdin: undefined, repeats: call.run.repeats || !isKnown(item), turns },
    )
  ).join("");
}

function parallel(call: Call): string | void {
  if (call.run.rehearsal) return;
  const split = call.operands.findIndex((word) => word.startsWith(":::"));
  const command = split < 0 ? call.operands : call.operands.slice(0, split);
  const items = split < 0 ? itemsOf(call, "\n") : call.operands.slice(split).filter((word) => !word.startsWith(":::"));
  const placeholder = /\{\d*[./]*\}/g;
  return items.map((item) => {
    if (!command.length) return call.script(item, { stdin: undefined });
    const filled = command.some((word) => word.search(placeholder) >= 0)
      ? command.map((word) => word.replace(placeholder, () => item))
      : [...command, item];
    // One word is a shell command. Of several, the quoting that was meant is kept.
    return call.script(command.length === 1 ? filled.join(" ") : filled.map(shellQuote).join(" "), {
      stdin: undefined,
    });
  }).join("");
}

/** Programs that run a command for each item of their input. */
export const BATCH_PROGRAMS: Handlers = { xargs, parallel };
