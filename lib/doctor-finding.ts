/** One result of `belay doctor`. */
export interface Finding {
  status: "ok" | "warn" | "fail";
  check: string;
  detail: string;
  /** How to mend it. */
  fix?: string;
}

/** A failure for each fault, or one line to say that all is well. */
export function findings(check: string, faults: readonly string[], fix: string, fine: string): Finding[] {
  return faults.length
    ? faults.map((detail) => ({ status: "fail", check, detail, fix }))
    : [{ status: "ok", check, detail: fine }];
}
