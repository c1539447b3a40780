// Pathspecs are held to the files that git itself would add.
import { assert, assertEquals } from "@std/assert";
import { selectedBy } from "../../lib/effects/git-pathspecs.ts";
import { parseCommandLine } from "../../lib/programs/parse.ts";
import { BUILT_IN_PROGRAMS } from "../../lib/programs/registry.ts";
import { unknownValue } from "../../lib/effects/unknown.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { CURRENT_GIT, projectWith, testWithGits } from "../support/gits.ts";
import { bash, Project } from "../support/project.ts";
import { seeded } from "../support/random.ts";

const FILES = [
  ...["a.ts", "B.TS", "é.ts", "*.ts", ":odd", "cfg/.env", "cfg/a.ts", "cfg/deep/b.ts", "cfgs/a.ts", "Docs/a.md"],
  ...["[id]/a.ts", "[id]/cfg/c.md", "i/a.ts", "x.tmp/in/a.md"],
];
const FOLDERS = [".", "cfg", "[id]"];
const PATHS = [
  ...[
    "",
    ".",
    "..",
    "cfg",
    "cfg/",
    "./cfg",
    "cfg/.",
    "cfg//deep",
    "CFG",
    "docs",
    "a.ts",
    "a.ts/",
    "../cfg",
    "../i/a.ts",
  ],
  ...["*", "*.ts", "\\*.ts", "?.ts", "??.ts", "c*g", "cfg*", "cfg/*", "*/a.ts", "*/", "*.tmp", "[id]", "[id]/a.ts"],
  ...["[!a].ts", "[a-c]*", "**", "**/a.ts", "cfg/**", "cfg/**/b.ts", "**/cfg", "**/cfg/**", "../*.ts", "deep", "É.ts"],
];
const MAGIC = ["", "", "", ":", "::", ":/", ":/:", ":(top)", ":(icase)", ":(glob)", ":(literal)", ":(top,icase,glob)"];
const EXCLUSIONS = [
  ":!",
  ":^",
  ":!/",
  ":/!:",
  ":(exclude)",
  ":(exclude,icase)",
  ":(glob,exclude)",
  ":(exclude,literal)",
];
const OPTIONS = ["literal", "glob", "noglob", "icase"].map((mode) => [`--${mode}-pathspecs`]);

function withFiles(git) {
  const project = projectWith(git, { files: Object.fromEntries(FILES.map((path) => [path, ""])) });
  project.write(".git/info/attributes", "*.md prose\n");
  return project;
}

/** The files that git would add, or undefined if it refuses; and those that Belay takes it to name. */
function compare(project, { folder = ".", options = [], env = {}, specs = [], flags = [] }, git) {
  const args = [...options, "add", "--dry-run", ...flags, "--", ...specs];
  const cwd = project.path(folder);
  const { success, stdout } = new Deno.Command(git.program, {
    args,
    cwd,
    env: { ...project.env, ...env },
    clearEnv: true,
  })
    .outputSync();
  const added = [...new TextDecoder().decode(stdout).matchAll(/^add '(.*)'$/gm)].map(([, path]) => path);
  const run = { args, line: parseCommandLine(BUILT_IN_PROGRAMS.find("git"), args), cwd, env };
  const { has, starts } = selectedBy(run, specs, project.dir, {}, diskFiles);
  const isReached = (file) => starts.some((start) => `${file}/`.startsWith(`${start}/`));
  const ours = FILES.filter((path) => has(project.path(path)) && isReached(project.path(path)));
  return { theirs: success ? added.sort() : undefined, ours: ours.sort() };
}

testWithGits("seeded pathspecs name what git adds", (git) => {
  using project = withFiles(git);
  const { below, pick } = seeded(7);
  let compared = 0;
  for (let turn = 0; turn < 300; turn++) {
    const taken = Array.from({ length: pick([0, 1, 1, 1, 2]) }, () => pick(MAGIC) + pick(PATHS));
    const specs = [...taken, ...!taken.length || !below(3) ? [pick(EXCLUSIONS) + pick(PATHS)] : []];
    const given = { folder: pick(FOLDERS), options: below(4) ? [] : pick(OPTIONS), specs };
    const { theirs, ours } = compare(project, given, git);
    if (!theirs) continue;
    compared++;
    assertEquals(theirs.filter((path) => !ours.includes(path)), [], JSON.stringify(given));
    // `git add` alone leaves out a folder that an exclusion's final star matches. Older gits have faults that add less.
    const prunes = specs.length > taken.length && /\*\/?$/.test(specs.at(-1));
    if (git === CURRENT_GIT && !prunes) assertEquals(ours, theirs, JSON.stringify(given));
  }
  assert(compared > 100, `git accepted only ${compared}`);
});

testWithGits("variables, absolute paths and lists of pathspecs name what git adds", (git) => {
  using project = withFiles(git);
  project.write("../lines", "deep\r\n:/Docs\n:!*.env\n");
  project.write("../zeros", ":(icase)b.ts\0cfgs\0");
  for (
    const given of [
      { env: { GIT_LITERAL_PATHSPECS: "1" }, specs: [":odd", "*.ts"] },
      { env: { GIT_LITERAL_PATHSPECS: "1" }, options: ["--no-literal-pathspecs"], specs: ["*.md"] },
      { env: { GIT_GLOB_PATHSPECS: "true" }, specs: ["*a.ts"] },
      { env: { GIT_NOGLOB_PATHSPECS: "yes" }, specs: ["*.ts", ":(glob)cfg/*"] },
      { env: { GIT_ICASE_PATHSPECS: "1", GIT_GLOB_PATHSPECS: "off" }, specs: ["*b.ts"] },
      { folder: "cfg", specs: [project.path("Docs"), `:(icase)${project.path("CFGS")}`] },
      { options: ["-C", "cfg"], flags: ["--pathspec-from-file=../../lines"] },
      { flags: ["--pathspec-from-file", "../zeros", "--pathspec-file-nul"] },
    ]
  ) {
    const { theirs, ours } = compare(project, given, git);
    assert(theirs?.length, JSON.stringify(given));
    assertEquals(ours, theirs, JSON.stringify(given));
  }
});

testWithGits("what cannot be judged names no fewer files than git adds", (git) => {
  using project = withFiles(git);
  project.write("../quoted", '"\\303\\251.ts"\n');
  Deno.symlinkSync(project.dir, project.path("../link"));
  const exotic = [
    ":()[[:upper:]].*",
    ":()[]a].ts",
    ":(glob)c**/b.ts",
    ":(icase)[A-B].ts",
    `:()${project.root}/link/cfg`,
  ];
  const cases = exotic.flatMap((spec) => [{ specs: [spec] }, { specs: [".", spec.replace("(", "(exclude,")] }]);
  let compared = 0;
  for (
    const given of [...cases, { flags: ["--pathspec-from-file=../quoted"] }, { specs: [":(exclude,attr:prose)*"] }]
  ) {
    const { theirs = [], ours } = compare(project, given, git);
    assertEquals(theirs.filter((path) => !ours.includes(path)), [], JSON.stringify(given));
    if (theirs.length) compared++;
  }
  assert(compared >= cases.length);
});

Deno.test("unknown magic and unknown values name everything, and exclude nothing", () => {
  const names = (specs, env = {}) => {
    const run = { args: ["add"], line: parseCommandLine(BUILT_IN_PROGRAMS.find("git"), ["add"]), cwd: "/app/web", env };
    return selectedBy(run, specs, "/app", {}).has("/app/cfg/.env");
  };
  assert(!names(["x"]) && !names([":/", ":!/cfg"]) && !names([":(attr:prose)x"]));
  assert(names([":(future)x"]) && names([":/", ":(top,exclude,future)cfg"]));
  assert(names([unknownValue()]) && names([":/", `:!/${unknownValue()}`]));
  assert(names(["x"], { GIT_ICASE_PATHSPECS: unknownValue() }));
});

Deno.test("a guard sees the path behind a pathspec's magic", async () => {
  using project = new Project({ ".env": "A=1", "src/a.ts": "", "web/b.ts": "" });
  const verdicts = (command) => project.verdicts(bash(`cd web && ${command}`));
  assertEquals((await verdicts("git diff ../.env")).length, 1);
  assertEquals(await verdicts("git diff ':/:.env'"), await verdicts("git diff ../.env"));
  for (const spec of [":/src", ":(exclude)b.ts"]) {
    assertEquals(await verdicts(`git restore '${spec}'`), ["deny git.discard-all"]);
  }
  assertEquals(await verdicts("git restore :/src/a.ts"), []);
});
