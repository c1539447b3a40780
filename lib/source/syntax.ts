/** How a family of languages writes comments and strings. */
export interface Syntax {
  /** What may start a comment or a string. */
  openers: RegExp;
  /** Whether a string in plain quotes can go on past its line. If not, a stray quote in JSX text or YAML hides little. */
  quotesSpanLines?: boolean;
  /** Whether a backslash is an ordinary character between backquotes. */
  rawBackquotes?: boolean;
}

/** JavaScript and TypeScript, with their templates and regular expressions. */
export const JAVASCRIPT: Syntax = { openers: /^#!|\/\/|\/\*|["'`{}/]/g };

/** Python, and other files whose comments start with `#`. */
export const PYTHON: Syntax = { openers: /#|"""|'''|["']/g };

/** Perl, Ruby, PHP and awk, in which backquotes, `qx(…)` and `%x(…)` hold a command. */
export const PERL: Syntax = { openers: /#|["'`]|(?:(?<![\w$@])qx|%x)[({[/]/g, quotesSpanLines: true };

const GO: Syntax = { openers: /\/\/|\/\*|["'`]/g, rawBackquotes: true };
// A single quote may start a lifetime.
const RUST: Syntax = { openers: /\/\/|\/\*|"/g };

/** The syntax that a file's name suggests. Go's also serves Java, C and their like. */
export function syntaxOf(path: string): Syntax {
  if (/\.([cm]?[jt]sx?|vue|svelte)$/i.test(path)) return JAVASCRIPT;
  if (/\.(pyi?|rb|sh|bash|ya?ml|toml|tf|pl|r|ex|exs)$/i.test(path)) return PYTHON;
  return path.endsWith(".rs") ? RUST : GO;
}
