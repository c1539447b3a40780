import type { HookEvent } from "./event.ts";

// Clients and editors wrap what they add in tags of several words: <ide_selection>, <teammate-message id="a">.
const OPENING_TAG = /<([a-z]+[-_][\w-]+)[\s>]/g;
const CLOSING_TAG = /<\/([a-z]+[-_][\w-]+)>/g;

/** A block runs to the last closing tag of its name, since what it quotes may hold one too. */
function withoutTaggedBlocks(text: string): string {
  const ends = new Map(text.matchAll(CLOSING_TAG).map((tag) => [tag[1], tag.index + tag[0].length]));
  let [kept, from] = ["", 0];
  for (const { 1: name, index } of text.matchAll(OPENING_TAG)) {
    const end = ends.get(name) ?? 0;
    if (index < from || end < index) continue;
    kept += `${text.slice(from, index)}\n`;
    from = end;
  }
  return kept + text.slice(from);
}

/** The part of an event's prompt that the person wrote. */
export function typedByPerson({ prompt, agent, isTaskNotification }: HookEvent): string {
  return agent?.id || isTaskNotification ? "" : withoutTaggedBlocks(prompt).trim();
}
