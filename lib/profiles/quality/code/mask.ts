/** Source text in two views. Both keep every position and line break of the original. */
export interface Masked {
  withoutComments: string;
  /** Comments and the insides of strings are blank. */
  codeOnly: string;
}

const HASH_COMMENTS = /\.(pyi?|rb|sh|bash|ya?ml|toml|tf|pl|r|ex|exs)$/i;
const JAVASCRIPT = /\.([cm]?[jt]sx?|vue|svelte)$/i;
const BEFORE_REGEX = /(^|[(,=:[!&|?{;]|=>|\breturn)\s*$/;

/** The index just past a string that starts at `from`. A plain quote ends with its line, as one in JSX text must. */
function endOfString(text: string, from: number, quote: string, escapes: boolean): number {
  for (let at = from + quote.length; at < text.length; at++) {
    if (text.startsWith(quote, at)) return at + quote.length;
    if (text[at] === "\n" && quote.length === 1 && quote !== "`") return at;
    if (escapes && text[at] === "\\") at++;
  }
  return text.length;
}

/** The index just past a piece of a template: at its closing backquote, or at the start of a `${`. */
function endOfTemplatePiece(text: string, from: number): number {
  for (let at = from + 1; at < text.length; at += text[at] === "\\" ? 2 : 1) {
    if (text[at] === "`" || (text[at] === "{" && text[at - 1] === "$")) return at + 1;
  }
  return text.length;
}

/** Tells code from comments and strings, by the syntax that the file's name suggests. */
export function maskSource(text: string, path: string): Masked {
  const isJavaScript = JAVASCRIPT.test(path);
  const starts = HASH_COMMENTS.test(path) ? /#|"""|'''|["']/g : /\/\/|\/\*|["'`{}/]/g;
  const blank = (piece: string): string => piece.replace(/[^\n]/g, " ");
  const views = { withoutComments: "", codeOnly: "" };
  const braces: ("block" | "template")[] = [];
  let done = 0;
  for (let match; (match = starts.exec(text));) {
    const { 0: token, index: start } = match;
    const isComment = token === "#" || token === "//" || token === "/*";
    let end: number | undefined;
    if (isComment) {
      const found = text.indexOf(token === "/*" ? "*/" : "\n", start + token.length);
      end = found < 0 ? text.length : found + (token === "/*" ? 2 : 0);
    } else if (isJavaScript && (token === "`" || (token === "}" && braces.pop() === "template"))) {
      end = endOfTemplatePiece(text, start);
      if (text[end - 1] === "{") braces.push("template");
    } else if (token === "{") {
      braces.push("block");
    } else if (token === "/") {
      if (isJavaScript && BEFORE_REGEX.test(text.slice(Math.max(0, start - 12), start))) {
        end = endOfString(text, start, "/", true);
      }
    } else if (token !== "}" && !(token === "'" && path.endsWith(".rs"))) {
      end = endOfString(text, start, token, token !== "`");
    }
    if (end === undefined) continue;
    const [code, piece] = [text.slice(done, start), text.slice(start, end)];
    views.withoutComments += code + (isComment ? blank(piece) : piece);
    views.codeOnly += code +
      (isComment || piece.length < 2 ? blank(piece) : piece[0] + blank(piece.slice(1, -1)) + piece.at(-1));
    starts.lastIndex = done = end;
  }
  return { withoutComments: views.withoutComments + text.slice(done), codeOnly: views.codeOnly + text.slice(done) };
}
