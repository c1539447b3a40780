/** All that the hooks of one process have to say about an event. */
export interface Answer {
  /** Holds what the event announces: a call, a prompt, a stop. */
  hold?: { decision: "deny" | "ask"; reason: string };
  /** For the model. */
  context?: string;
  /** For the user. */
  notice?: string;
  /** After a call: what the model is shown in place of each text in the result. */
  rewrite?(text: string): string;
}

/** What a hook process prints, and its exit code. */
export interface Reply {
  stdout: string;
  stderr: string;
  code: 0 | 2;
}
