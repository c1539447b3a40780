/** The V8 flag that `linearRegExp` needs. Every executable is built with it. */
export const LINEAR_REGEXP_FLAG = "--enable-experimental-regexp-engine";

/** A user's regular expression, run by V8's engine that never backtracks. Throws for one that would need to. */
export function linearRegExp(pattern: string): RegExp {
  return new RegExp(pattern, "gml");
}
