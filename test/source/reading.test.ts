import { assertEquals } from "@std/assert";
import { tokenize } from "../../lib/effects/code/tokens.ts";
import { literalsIn } from "../../lib/source/literals.ts";
import { maskSource } from "../../lib/source/mask.ts";
import { JAVASCRIPT, PERL, PYTHON, syntaxOf } from "../../lib/source/syntax.ts";
import { callsIn, importsIn } from "../../lib/source/uses.ts";
import { seeded } from "../support/random.ts";

const literals = (code, syntax) => literalsIn(code, syntax).map(({ start, end }) => code.slice(start, end));

Deno.test("each syntax has its own comments and strings", () => {
  for (
    const [syntax, code, expected] of [
      [JAVASCRIPT, "a / b / c; x = /[/'`]/ // d", ["/[/'`]/", "// d"]],
      [JAVASCRIPT, "`a${f({ b: `c` })}d` + 'e'", ["`a${f({ b: `c` })}d`", "`c`", "'e'"]],
      [JAVASCRIPT, "<p>it's</p>\nf('a')", ["'s</p>", "'a'"]],
      [JAVASCRIPT, "a\n/ f('b')", ["'b'"]],
      [PYTHON, "'''a\n'b''' // 2 # c", ["'''a\n'b'''", "# c"]],
      [PERL, "qx{ls} . 'a\nb' . $qx{c}", ["qx{ls}", "'a\nb'"]],
      [syntaxOf("a.go"), "`a\\` /* b */", ["`a\\`", "/* b */"]],
      [syntaxOf("a.rs"), "fn f<'a>(b: &'a str) { \"c\" }", ['"c"']],
    ]
  ) assertEquals(literals(code, syntax), expected);
});

Deno.test("code after a regular expression or a nested template is seen by effects and by quality", () => {
  for (const before of ["/[/`]/", `/${"a".repeat(900)}\`/`, "`${a ? `'` : `\"`}`", '`${a.replace(/`/g, "")}`']) {
    const code = `x = ${before}; rmSync("a")`;
    assertEquals(tokenize(code, JAVASCRIPT).slice(-4).map(({ text }) => text), ["rmSync", "(", "a", ")"]);
    assertEquals(callsIn(maskSource(code, "a.js")).at(-1).name, "rmSync");
  }
});

Deno.test("a Python import goes on after a backslash", () => {
  const imports = importsIn(maskSource("from ..db import a as b, \\\n  c\nimport d.e\n", "x.py"), "x.py");
  assertEquals(imports.map(({ name }) => name), ["./../db/a", "./../db/c", "d/e"]);
});

Deno.test("masking any text keeps every position and line break", () => {
  const { pick } = seeded(1);
  const pieces = [..."a=/*[]{}'\"`#\\\n", "${", '"""'];
  const shape = (text) => text.replace(/[^\n]/g, " ");
  for (let count = 0; count < 3000; count++) {
    const text = Array.from({ length: 12 }, () => pick(pieces)).join("");
    const views = Object.values(maskSource(text, pick(["a.ts", "a.py", "a.go"])));
    assertEquals(views.map(shape), [shape(text), shape(text)], text);
  }
});
