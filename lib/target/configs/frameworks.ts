// Tools that find their database in the project's own files.
import { dirname } from "@std/path";
import { parse } from "@std/yaml";
import { isKnown, unknownValue } from "../../effects/unknown.ts";
import { attempt } from "../../host/files.ts";
import { asText, isObject } from "../../text/json.ts";
import { dotenvValue } from "../dotenv.ts";
import type { Lookup } from "../lookup.ts";
import type { Site } from "../types.ts";
import { fileSite, withUrl } from "./databases.ts";
import { withStatements } from "./statements.ts";

/** The files in which a tool may be told of another URL than DATABASE_URL. */
const CONFIG_FILES: Readonly<Record<string, readonly string[]>> = {
  "prisma": ["prisma.config.ts", "prisma/schema.prisma", "schema.prisma"],
  "drizzle-kit": ["drizzle.config.ts", "drizzle.config.js", "drizzle.config.json"],
};
const URL_SETTING = /^[^/\n]*?\b(directUrl|url)"?\s*[:=]\s*(.*)/gm;
const URL_VALUE =
  /^(?:env\(["'](\w+)["']\)|(?:process\.)?env\.(\w+)|["']([^"']*)["'])!?\s*(?:as string\s*)?(?:[,}]|\/\/|$)/;
const LOADS_OTHER_FILE = /\b(?:config|loadEnv\w*)\(\s*[^\s)]/;
/** Stands for `<%= … %>` while the YAML is parsed. */
const RUBY_CODE = "__ruby__";

/** The URL that a config sets. Migrations go to Prisma's `directUrl`, where there is one. */
function urlIn(config: string, variable: (name: string) => string | undefined): string | undefined {
  const settings = [...config.matchAll(URL_SETTING)];
  const setting = settings.find(([, key]) => key === "directUrl") ?? settings[0];
  if (!setting) return config.includes("dbCredentials") || !isKnown(config) ? unknownValue() : undefined;
  const [, called, property, literal] = URL_VALUE.exec(setting[2].trim()) ?? [];
  return literal ?? variable(called ?? property ?? "") ?? unknownValue();
}

/** A tool that loads `.env` by itself. A variable that is already set wins. */
export function dotenv(named: Site, lookup: Lookup): Site {
  const { line, family } = lookup.run;
  const paths = [...line.values("--config", "--schema"), ...CONFIG_FILES[family] ?? []];
  const configs = paths.map((path) => ({ path, text: lookup.read(path) ?? "" })).filter(({ text }) => text);
  const envFiles = [...line.values("--env-file"), ".env", ...configs.map(({ path }) => `${dirname(path)}/.env`)];
  const variable = (name: string): string | undefined =>
    lookup.variable(name) ?? dotenvValue(name, envFiles.map((path) => lookup.read(path)));
  const setting = configs.map(({ path, text }) => ({ path, url: urlIn(text, variable) })).find(({ url }) => url);
  const url = named.url ?? setting?.url ?? variable(line.value("--env") ?? "DATABASE_URL");
  const unsure = !url || configs.some(({ text }) => LOADS_OTHER_FILE.test(text));
  return withStatements(withUrl({ ...named, unsure }, url ?? "", lookup, dirname(setting?.path ?? ".")), lookup.run);
}

/** A tool whose settings are code, which mostly reads DATABASE_URL. That can show production, but never the opposite. */
export function likelyDotenv(named: Site, lookup: Lookup): Site {
  return { ...dotenv(named, lookup), unsure: true };
}

function railsSettings(environment: string, lookup: Lookup): Record<string, unknown> {
  const text = lookup.read("config/database.yml")?.replace(/<%=.*?%>/g, RUBY_CODE) ?? "";
  const all = attempt(() => parse(text));
  const settings = isObject(all) ? all[environment] : undefined;
  return isObject(settings) ? settings : {};
}

/** Rails lays DATABASE_URL over its environment's part of config/database.yml. */
export function rails(named: Site, lookup: Lookup): Site {
  const { operands } = lookup.run.line;
  const variable = (name: string): string | undefined =>
    operands.findLast((word) => word.startsWith(`${name}=`))?.slice(name.length + 1) ?? lookup.variable(name);
  const environment = lookup.run.line.value("--environment") ?? variable("RAILS_ENV") ?? named.environment;
  const name = environment ?? "development";
  const envFiles = [`.env.${name}.local`, ...name === "test" ? [] : [".env.local"], `.env.${name}`, ".env"];
  const loaded = lookup.read("Gemfile")?.includes("dotenv") ?? true ? envFiles.map((path) => lookup.read(path)) : [];
  const url = variable("DATABASE_URL") ?? dotenvValue("DATABASE_URL", loaded);
  const settings = railsSettings(name, lookup);
  const setting = (key: string): string | undefined => asText(settings[key])?.replaceAll(RUBY_CODE, unknownValue());
  const database = setting("database");
  const stored = database && setting("adapter") === "sqlite3" && !url
    ? fileSite(database, lookup)
    : { host: setting("host") ?? lookup.variable("PGHOST"), database };
  const hasSeveral = operands.some((task) => task.endsWith(":all")) || "primary" in settings;
  const site = { ...stored, environment, unsure: hasSeveral || "url" in settings || !(url || database) };
  return url ? withUrl(site, url, lookup) : site;
}
