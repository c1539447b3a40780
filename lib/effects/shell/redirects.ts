import type { HereDoc, Redirection } from "unbash";
import { contentOf, touch } from "../call.ts";
import { marksIn, unknownOutput } from "../unknown.ts";
import { expandBody, expandText, expandWord, PIPE_PATH } from "./words.ts";
import type { Frame, World } from "./world.ts";

const SOCKET = /^\/dev\/(tcp|udp)\//;

/** Follows `action` with its input and output redirected, and records the reads and writes that this takes. */
export function redirected<T>(
  redirects: readonly Redirection[],
  world: World,
  frame: Frame,
  action: (frame: Frame) => T,
): T {
  if (!redirects.length) return action(frame);
  let { stdin, stdout } = frame;
  const writes: { path: string; appends: boolean; output?: string[] }[] = [];
  for (const redirect of redirects) {
    const descriptor = redirect.descriptor?.type === "FileDescriptor" ? redirect.descriptor.value : undefined;
    if (redirect.type === "HereDoc") {
      stdin = heredocText(redirect, world, frame);
    } else if (redirect.type === "HereString") {
      stdin = `${redirect.target ? expandText(redirect.target, world, frame) : ""}\n`;
    } else if (redirect.target) {
      const { operator } = redirect;
      const isOutput = operator !== "<>" && (descriptor ?? 1) === 1;
      for (const path of expandWord(redirect.target, world, frame)) {
        if (operator.endsWith("&") && /^(\d+-?|-)$/.test(path) || /^\/dev\/(stderr|tty)$/.test(path)) {
          if (operator[0] === ">" && isOutput && path !== "1") stdout = frame.terminal;
        } else if (operator === "<") {
          touch("read", path, world, frame);
          stdin = contentOf(path, world, frame);
        } else if (path !== "/dev/stdout" && !path.startsWith(PIPE_PATH)) {
          writes.push({ path, appends: operator.endsWith(">>"), output: isOutput ? stdout = [] : undefined });
        }
        // A shell that is given a socket takes its commands from there.
        if (SOCKET.test(path)) stdin = unknownOutput("nc");
      }
    }
  }
  const result = action({ ...frame, stdin, stdout });
  for (const { path, appends, output } of writes) {
    const content = output?.join("");
    if (SOCKET.test(path)) frame.analysis.effects.push({ kind: "send", text: marksIn(content) });
    else touch("write", path, world, frame, { appends, content });
  }
  return result;
}

function heredocText({ body, operator }: HereDoc, world: World, frame: Frame): string {
  frame.analysis.budget.spend(body.text.length >> 4);
  const text = body.parts ? expandBody(body.parts, world, frame) : body.text;
  return operator === "<<-" ? text.replace(/^\t+/gm, "") : text;
}
