/** Environment variables. */
export type Env = Readonly<Record<string, string | undefined>>;

/** Whether a variable is set to a word that means yes. */
export function isOn(value: string | undefined): boolean {
  return /^(true|1|yes|on)$/i.test(value?.trim() ?? "");
}
