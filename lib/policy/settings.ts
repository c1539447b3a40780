import type { CORE_SETTINGS } from "./core-settings/mod.ts";
import type { Fields, Values } from "./shape.ts";

/** The profiles' tables of settings, by profile. Each profile adds its own to this type, beside the table. */
export interface DeclaredSettings {
  core: typeof CORE_SETTINGS;
}

type Table = DeclaredSettings[keyof DeclaredSettings];
type NamesIn<T> = T extends unknown ? keyof T & string : never;
type FieldsIn<T, H> = T extends unknown ? H extends keyof T ? (fields: T[H]) => void : never : never;

/** The name of a hook. */
export type HookName = NamesIn<Table>;

/** A hook's settings, from every profile that gives it some, with defaults filled in. */
export type SettingsOf<H extends HookName> = FieldsIn<Table, H> extends (fields: infer F extends Fields) => void
  ? Values<F>
  : never;

/** What a policy file may name. It stands apart from the hooks, so that any one of them can validate a whole file. */
export interface Vocabulary {
  /** Every hook, with its settings. */
  settings: Readonly<Record<string, Fields>>;
  conditions: Readonly<Record<string, unknown>>;
  explanations: Readonly<Record<string, unknown>>;
}
