import { clip, messageOf } from "../text/format.ts";
import { DamagedState } from "../state/json-file.ts";
import type { Context } from "./hook.ts";
import { warnOfDamage } from "./once.ts";
import { type Outcome, tellModel, tellUser } from "./outcome.ts";

/** A profile's part of the context that a session starts with. */
export interface Section {
  profile: string;
  title: string;
  /** Whether the project shows signs of the profile, for a hook that is wired without one. */
  inUse(context: Context): boolean;
  /** Each part gives some lines. One that fails is reported, and the others still appear. */
  parts: ((context: Context) => string[] | Promise<string[]>)[];
}

/** The sections' text. Each part is cut to an equal share, so that all fit within `room` characters. */
export async function renderSections(sections: readonly Section[], context: Context, room: number): Promise<Outcome> {
  const warnings: Outcome = [];
  const rendered = await Promise.all(sections.map(({ parts }) =>
    Promise.all(parts.map(async (part) => {
      try {
        return (await part(context)).join("\n");
      } catch (error) {
        warnings.push(
          ...error instanceof DamagedState ? warnOfDamage(context, error) : [tellUser(`Belay: ${messageOf(error)}`)],
        );
        return `Warning: ${messageOf(error)}`;
      }
    }))
  ));
  // Short parts leave their room to the long ones.
  const lengths = rendered.flat().map((text) => text.length).sort((a, b) => a - b);
  let left = room;
  const share = lengths.reduce((_, length, index) => {
    const fair = Math.floor(left / (lengths.length - index));
    left -= Math.min(length, fair);
    return fair;
  }, room);
  return [
    ...sections.map(({ title }, index) =>
      tellModel([`## ${title}`, ...rendered[index].filter(Boolean).map((text) => clip(text, share))].join("\n"))
    ),
    ...warnings,
  ];
}
