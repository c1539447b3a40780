import { parse } from "smol-toml";
import { attempt, type Files } from "../../host/files.ts";
import type { JsonObject } from "../../text/json.ts";
import type { TextPart } from "../shared/setup.ts";
import { objectOf } from "../shared/payload.ts";

// Ends each line that Belay adds, so that it can take out just those.
const NOTE = " # added by belay init";

function parseConfig(text: string): JsonObject {
  try {
    return parse(text, { integersAsBigInt: "asNeeded" });
  } catch (error) {
    // The parser's own message quotes the file, which may hold a key.
    throw new Error(`it is not valid TOML, at line ${objectOf(error).line}`);
  }
}

/** The settings in a TOML file; none if it is missing. Throws, naming it, on one that cannot be read. */
export function configAt(files: Files, path: string): JsonObject {
  try {
    return parseConfig(files.read(path) ?? "");
  } catch (error) {
    throw new Error(`${path}: ${objectOf(error).message}`);
  }
}

function featuresIn(text: string): JsonObject | undefined {
  return attempt(() => objectOf(parseConfig(text).features));
}

function withFeature(text: string, name: string, value: boolean): string {
  if (name in objectOf(parseConfig(text).features)) return text;
  const end = text.includes("\r\n") ? "\r\n" : "\n";
  const line = `${name} = ${value}${NOTE}`;
  const table = `[features]${NOTE}${end}${line}`;
  // TOML lets a table be opened in one way only. The parser says which of these fits the file.
  const ways = [
    text.replace(/^[ \t]*\[\s*features\s*\].*/m, (header) => header + end + line),
    !text || text.endsWith("\n") ? text + table + end : text + end + table,
    `features.${line}${end}${text}`,
  ];
  return ways.find((way) => featuresIn(way)?.[name] === value) ?? text;
}

function withoutLines(text: string, isOurs: (line: string) => boolean): string {
  const kept = text.split(/(?<=\n)/).filter((line) => !isOurs(line.trimEnd())).join("");
  return text.endsWith("\n") ? kept : kept.replace(/\r?\n$/, "");
}

/** Features in a TOML file. One that the user has set stays as it is. */
export function featuresPart(path: string, features: Record<string, boolean>): TextPart {
  return {
    format: "text",
    path,
    add: (text) => Object.entries(features).reduce((now, [name, value]) => withFeature(now, name, value), text),
    remove(text) {
      if (!text.includes(NOTE)) return text;
      const bare = withoutLines(text, (line) => line.endsWith(NOTE) && line[0] !== "[");
      // The user may have put features of their own under Belay's header.
      const isUsed = new RegExp(String.raw`\]${NOTE}\r?\n(\s*#.*\n)*\s*[^\s#[]`).test(bare);
      return isUsed ? bare.replaceAll(NOTE, "") : withoutLines(bare, (line) => line.endsWith(NOTE));
    },
  };
}
