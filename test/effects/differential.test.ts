import { assertEquals } from "@std/assert";
import { effectsOf } from "../../lib/effects/mod.ts";
import { which } from "../../lib/host/which.ts";
import { findPlace } from "../../lib/place/place.ts";
import { Project } from "../support/project.ts";
import { seeded } from "../support/random.ts";

// The only program that these scripts run is `rec`, which records its arguments.
const WORDS = [
  "a",
  "'b c'",
  '"d e"',
  "f\\ g",
  "$v",
  '"$v"',
  "${w}x",
  "{1,2}",
  "p{a,b{c,d}}",
  "*.txt",
  '"*.txt"',
  "~/h",
  "$'t\\x41'",
  "$(echo s)",
  '"`echo q r`"',
  "${u:-z}",
  "${w%1}",
  "''",
  "{1..3}",
  '"${list[@]}"',
];
const NAMES = [
  "rec",
  "rec",
  "'rec'",
  "r\\ec",
  "$name",
  "../bin/rec",
  "env X=1 rec",
  "command rec",
  "timeout 9 rec",
  "nice -n 1 rec",
  "nohup rec",
];
const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

function script(random, depth) {
  const words = () => Array.from({ length: random.below(3) + 1 }, () => random.pick(WORDS)).join(" ");
  if (!depth) return `${random.pick(NAMES)} ${words()}`;
  const inner = () => script(random, depth - 1);
  return random.pick([
    () => `${inner()}; ${inner()}`,
    () => `{ ${inner()}; } && { ${inner()}; }`,
    () => `false || { ${inner()}; }`,
    () => `{ ${inner()}; } | { ${inner()}; }`,
    () => `( ${inner()} )`,
    () => `: "$( ${inner()} )"`,
    () => `cat <( ${inner()} )`,
    () => `if rec t; then v=then; else v=else; fi; ${inner()}`,
    () => `for v in m 'n o'; do ${inner()}; done`,
    // Within `$( )`, bash 3.2 needs both parentheses.
    () => `case k in (k) ${inner()};; esac`,
    () => `f${depth}() { rec "$@"; ${inner()}; }; f${depth} ${words()}`,
    () => `w=new1; ${inner()}`,
    () => `(cd sub && rec *.txt); ${inner()}`,
    () => `bash -c ${quote(`list=(i j); ${inner()}`)}`,
    () => `eval ${quote(inner())}`,
    () => `printf '%s\\n' ${quote(`list=(i j); ${inner()}`)} | bash`,
    () => `bash <<< ${quote(`list=(i j); ${inner()}`)}`,
    () => `echo x y | xargs rec ${words()}`,
    () => `echo x | xargs -I{} rec {}.bak`,
  ])();
}

Deno.test("every command that real bash runs is among the effects", async () => {
  using project = new Project({ "one.txt": "", "two words.txt": "", "sub/three.txt": "" });
  project.program("rec", `line=; for word; do line="$line[$word]"; done; printf '%s\\n' "$line" >> "$HOME/ran"`);
  // macOS has no `timeout`.
  if (!which(project.host, "timeout")) project.program("timeout", 'shift; exec "$@"');
  const random = seeded(20261221);
  const surroundings = { ...project.host, place: findPlace(project.host, project.dir) };
  for (let round = 0; round < 150; round++) {
    const command = `export v='v1 v2' w=w1 name=rec; list=(l1 'l 2'); ${script(random, 1 + round % 3)}`;
    project.write("../home/ran", "");
    const { stderr } = await project.spawn(["bash", "-c", command]);
    const ran = project.read("../home/ran").split("\n").slice(0, -1);
    assertEquals([stderr, ran.length > 0], ["", true], command);
    const seen = (await effectsOf({ kind: "shell", command }, surroundings))
      .filter((effect) => effect.program === "rec").map(({ args }) => args.map((arg) => `[${arg}]`).join(""));
    assertEquals(ran.filter((line) => !seen.includes(line)), [], command);
  }
});
