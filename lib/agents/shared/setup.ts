import type { EventName } from "../../event/event.ts";
import type { Surroundings } from "../../place/place.ts";
import type { JsonObject } from "../../text/json.ts";
import type { WiringFiles } from "./places.ts";

/** Whose wiring: a project's, a user's or the machine's. */
export type Level = keyof WiringFiles;

/** Gives the command that hands an event to Belay. */
export type Wire = (event: EventName) => string;

/** Belay's share of a JSON file. `add` throws on settings of the wrong shape. */
export interface JsonPart {
  format: "json";
  path: string;
  /** The keys that a new file starts with. */
  base?: JsonObject;
  add(settings: JsonObject): JsonObject;
  remove(settings: JsonObject): JsonObject;
}

/** Belay's share of any other file. A file that is missing is empty. `add` throws on one that it cannot read. */
export interface TextPart {
  format: "text";
  path: string;
  add(text: string): string;
  remove(text: string): string;
}

/** Belay's share of one file. */
export type Part = JsonPart | TextPart;

/** Something that only the user can put right. */
export interface Obstacle {
  detail: string;
  fix: string;
}

/** Where and how a client is wired. lib/install/from-setup/ makes an installer of it. */
export interface ClientSetup {
  name: string;
  title: string;
  /** Its programs on PATH, and its folders. Any one shows that it is in use. */
  signs(where: Surroundings): string[];
  files(where: Surroundings): WiringFiles;
  /** What wires Belay at one level. */
  parts(where: Surroundings, level: Level, wire: Wire): Part[];
  /** Settings that close a gap, but also change how the client works. Only the level that the user chose gets them. */
  hardening?(where: Surroundings, level: Level): Part[];
  /** Why the client, started here, would pass over that level's wiring. */
  obstacles(where: Surroundings, level: Level): Obstacle[] | Promise<Obstacle[]>;
  /** What stays open although the wiring runs. */
  gaps?(where: Surroundings): Obstacle[];
  /** The command that a wiring file has the client run before a call. */
  guardIn(text: string): string | undefined;
  /** What the client would send before it ran a shell command. */
  payloadFor(command: string, cwd: string, session: string): JsonObject;
}
