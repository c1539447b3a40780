// The reader of git's config is held to `git config --list`.
import { assert, assertEquals } from "@std/assert";
import { gitIgnores } from "../../lib/git/ignored.ts";
import { readGitConfig } from "../../lib/git/config.ts";
import { inlineSetting, withSettings } from "../../lib/git/config-sources.ts";
import { isTrue, parseConfig } from "../../lib/git/config-syntax.ts";
import { findRepository } from "../../lib/git/repository.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { CURRENT_GIT, projectWith, testWithGits } from "../support/gits.ts";
import { seeded } from "../support/random.ts";

const NO_SYSTEM = { GIT_CONFIG_NOSYSTEM: "1" };
const listed = (text) => text.split("\0").filter(Boolean);
const shown = (settings) => settings.map(({ key, value }) => value === null ? key : `${key}\n${value}`);
const marker = (name) => `[from]\n\tfile = ${name}\n`;

/** Holds Belay's reading to git's, and gives the names of the marker files that were read. */
function compare(project, folder = project.dir, options = []) {
  const env = withSettings(project.env, options.map(inlineSetting));
  const config = readGitConfig({ files: diskFiles, env }, findRepository(diskFiles, folder));
  const theirs = listed(project.git("-C", folder, ...options.flatMap((one) => ["-c", one]), "config", "--list", "-z"));
  assertEquals(shown(config.settings), theirs.filter((line) => !line.startsWith("user.")));
  return config.all("from.file");
}

testWithGits("config syntax reads as git reads it", (git) => {
  using project = projectWith(git, { env: NO_SYSTEM });
  project.write(
    "../home/.gitconfig",
    String.raw`${"\uFEFF"}# comment
; comment
[Push] Default = upstream # mine
[alias]${"\r"}
  a = "reset --hard" ; gone${"\r"}
  b = !"f() { git a; }; f" #x
  c = one \
two
  d = "  padded\t" \"q\" back\\slash\n
  flag
  empty =
[remote "Or\"ig\\in.x"]
  push = a
  PUSH = b
[Old.Style]key=1
[x ""]
  last = end`,
  );
  compare(project);
  assertEquals(readGitConfig(project.host, undefined).all('Remote.Or"ig\\in.x.Push'), ["a", "b"]);
});

testWithGits("seeded config text is read, or refused, as git does", (git) => {
  using project = projectWith(git);
  const { below, pick } = seeded(24);
  const starts = ["k = ", "K-2=", "k", " k =", "[s]", '[S "U b"]', "[s.T] k=", "# ", "2k=", '[s "a\\"] "]', "[s t]"];
  const parts = ["a", "B", " ", "  ", "\t", '"', '" x#; "', "\\\n", "\\t", "\\\\", '\\"', "\\q", "#", ";", "=", "é"];
  const line = () => pick(starts) + Array.from({ length: below(5) }, () => pick(parts)).join("");
  let valid = 0;
  for (let turn = 0; turn < 150; turn++) {
    const text = `[first]\nkey = ${pick(parts.slice(0, 3))}\n${line()}\n${line()}\n\n[last]\nkey`;
    project.write("sample", text);
    const theirs = listed(project.git("config", "-f", "sample", "--list", "-z"));
    const { settings, badLine } = parseConfig(text);
    assertEquals(!badLine, theirs.at(-1) === "last.key", text);
    if (!badLine) assertEquals(shown(settings), theirs, text);
    valid += Number(!badLine);
  }
  assert(valid > 20);
}, [CURRENT_GIT]);

testWithGits("booleans read as git reads them", (git) => {
  using project = projectWith(git);
  for (const option of ["", "=", "=YES", "=on", "=True", "=1", "=-2", "=1k", "=0", "=off", "=no", "=false"]) {
    const theirs = project.git("-c", `a.b${option}`, "config", "--type=bool", "a.b").trim();
    assertEquals(String(isTrue(inlineSetting(`a.b${option}`).value)), theirs, option);
  }
});

testWithGits("config comes from git's sources, in git's order", (git) => {
  using project = projectWith(git);
  const names = ["home/.gitconfig", "home/.config/git/config", "xdg/git/config", "global", "system", "extra"];
  for (const name of names) project.write(`../${name}`, marker(name));
  project.git("config", "from.file", "local");
  project.write(".git/config.worktree", marker("worktree"));
  project.env.GIT_CONFIG_SYSTEM = `${project.root}/system`;
  assertEquals(compare(project), ["system", "home/.config/git/config", "home/.gitconfig", "local"]);
  Object.assign(project.env, NO_SYSTEM, { XDG_CONFIG_HOME: `${project.root}/xdg` });
  assertEquals(compare(project), ["xdg/git/config", "home/.gitconfig", "local"]);
  project.git("config", "extensions.worktreeConfig", "true");
  Object.assign(project.env, {
    GIT_CONFIG_GLOBAL: `${project.root}/global`,
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: "From.File",
    GIT_CONFIG_VALUE_0: "count",
    GIT_CONFIG_PARAMETERS: "'from.file=old' 'a.B.c'= 'from.file'='it'\\''s'\\!''",
  });
  assertEquals(
    compare(project, project.dir, ["from.FILE=a='b'", "a.flag", "a.empty=", "include.path=~/../extra"]),
    ["global", "local", "worktree", "count", "old", "it's!", "a='b'", "extra"],
  );
});

testWithGits("includes hold where git says that they do", (git) => {
  using project = projectWith(git, { env: NO_SYSTEM });
  project.commit();
  project.git("remote", "add", "origin", "https://example.com/team/app.git");
  project.git("worktree", "add", "-q", "-b", "main", "../home/work/tree");
  project.git("init", "-q", "../home/work/Other");
  const conditions = [
    ...["my project/", "my project", "my project/.git", "MY*/", "~/work/", "./work/O*/", "~/", "worktrees/*", "/.git"]
      .flatMap((pattern) => [`gitdir:${pattern}`, `gitdir/i:${pattern}`]),
    `gitdir:${project.dir}/.git/`,
    ...["main", "feature/", "feature", "*", "**/w?rk"].map((pattern) => `onbranch:${pattern}`),
    ...["https://example.com/**", "https://example.com/*", "**/team/*"].map((url) => `hasconfig:remote.*.url:${url}`),
    ...git === CURRENT_GIT ? ["worktree:~/work/", "worktree/i:MY PROJECT", "worktree:my project/"] : [],
    "future:x",
  ];
  for (const [index, condition] of conditions.entries()) project.write(`../home/parts/${index}`, marker(condition));
  project.write("../home/parts/nested", `${marker("nested")}[include]\npath = ../../deep\npath = missing\n`);
  project.write("../deep", marker("deep"));
  project.write(
    "../home/.gitconfig",
    conditions.map((condition, index) => `[includeIf "${condition}"]\npath = parts/${index}\n`).join("") +
      `[Include]\nPath = ~/parts/nested\n${marker("after")}`,
  );
  assert(compare(project).includes("onbranch:feature/"));
  assert(compare(project, `${project.home}/work/tree`).includes("gitdir:worktrees/*"));
  assert(compare(project, `${project.home}/work/Other`).includes("gitdir:./work/O*/"));
  assertEquals(compare(project, project.root), ["nested", "deep", "after"]);
});

testWithGits("core.ignoreCase and core.excludesFile decide what is ignored", (git) => {
  const paths = ["A.LOG", "a.log", "Build/x", "build/y", "É.tmp", "é.tmp", "mine.swp", "theirs.bak"];
  using project = projectWith(git, {
    files: {
      ...Object.fromEntries(paths.map((path) => [path, ""])),
      ".gitignore": "*.log\nBUILD/\né.tmp\n",
      "../xdg/git/ignore": "*.swp\n",
      "../home/my ignores": "*.bak\n",
    },
  });
  project.env.XDG_CONFIG_HOME = `${project.root}/xdg`;
  const seen = new Set();
  for (const setting of ["ignoreCase = no", "ignoreCase", 'excludesFile = "~/my ignores" # mine']) {
    project.write(".git/config", `[core]\n${setting}\n`);
    const isIgnored = gitIgnores(project.host, findRepository(diskFiles, project.dir));
    const expected = listed(project.git("ls-files", "-zoi", "--exclude-standard"));
    const present = listed(project.git("ls-files", "-zo"));
    assertEquals(present.filter((path) => isIgnored(project.path(path), false)), expected);
    seen.add(expected.join());
  }
  assertEquals(seen.size, 3);
});

Deno.test("files that include each other are read a bounded number of times", () => {
  const files = { ...diskFiles, read: () => "[include]\n" + "path = self\n".repeat(20) };
  const { settings, unknown } = readGitConfig({ files, env: { GIT_CONFIG_GLOBAL: "/self", ...NO_SYSTEM } }, undefined);
  assert(settings.length < 11_000);
  assertEquals(unknown.length, 1);
});
