/** What one look at a service showed. `unknown` means that Belay has no way to look. */
export interface Health {
  state: "healthy" | "unhealthy" | "unknown";
  saw: string;
}
