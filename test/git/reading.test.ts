// Each reader is held to what git itself says.
import { assert, assertEquals } from "@std/assert";
import { Commits } from "../../lib/git/commits.ts";
import { gitIgnores } from "../../lib/git/ignored.ts";
import { findRepository } from "../../lib/git/repository.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { Project } from "../support/project.ts";

const NAMES = ["a.txt", "a/b.txt", "a/b/c d.txt", "a-b/é.txt", "日本/語.md", `${"long/".repeat(30)}end`];
const listed = (text) => text.split("\0").filter(Boolean);
const repositoryOf = (project) => findRepository(diskFiles, project.dir);

for (const format of ["sha1", "sha256"]) {
  Deno.test(`commits in ${format} read the same loose and packed`, async () => {
    using project = new Project();
    diskFiles.removeTree(project.path(".git"));
    project.git("init", "-q", "-b", "main", `--object-format=${format}`);
    const text = (turn) => Array.from({ length: 300 + turn }, (_, line) => `line ${line}\n`).join("");
    for (const [turn, name] of NAMES.entries()) {
      project.write(name, name);
      project.write("growing.txt", text(turn));
      project.commit();
    }
    project.git("tag", "-am", "first", "v1", "HEAD~4");
    for (const packs of [false, true]) {
      if (packs) project.git("gc", "-q", "--aggressive");
      const commits = await Commits.open(diskFiles, repositoryOf(project));
      for (const revision of ["HEAD", "main~2", "@^", "v1", project.git("rev-parse", "--short", "@~3").trim()]) {
        const expected = listed(project.git("ls-tree", "-rz", revision)).map((line) => line.split(" blob ")[1]);
        assertEquals([...commits.filesAt(revision)].map(([path, id]) => `${id}\t${path}`), expected);
      }
      assertEquals(new TextDecoder().decode(commits.blob(commits.filesAt("v1").get("growing.txt"))), text(1));
      assertEquals(commits.filesAt("no-such-branch"), undefined);
      commits.close();
    }
  });
}

Deno.test("ignore files cover what git says that they do", () => {
  const paths = ["", "src/", "src/deep/", "logs/", "docs/", "docs/api/", "only/"].flatMap((folder) =>
    ["a.log", "keep.log", "top", "#hash", "b.TMP", "c1.o", "mine.swp", "local", "space ", "x.md"].map((name) =>
      folder + name
    )
  );
  using project = new Project({
    ...Object.fromEntries(paths.map((path) => [path, ""])),
    ".gitignore":
      "#hash\r\n*.log\r\n!keep.log\n/top\nlogs/\ndocs/**/*.md  \n*.tmp\nc[0-9].o\nspace\\ \nonly/**\n!only/x.md\n",
    "src/.gitignore": "!a.log\ndeep/top\n\\#hash\n",
    ".git/info/exclude": "local\n",
    "../home/.config/git/ignore": "*.swp\n",
  });
  project.git("config", "core.ignorecase", "false");
  const isIgnored = gitIgnores(project.host, repositoryOf(project));
  const expected = listed(project.git("ls-files", "-zoi", "--exclude-standard"));
  assert(expected.length > 20);
  assertEquals(paths.filter((path) => isIgnored(project.path(path), false)).sort(), expected.sort());
});
