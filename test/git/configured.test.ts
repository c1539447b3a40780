// Verdicts follow git's config. Git itself only ever rehearses, against a bare repository in the throwaway folder.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { checkGit } from "../../cli/doctor/git.ts";
import { findPlace } from "../../lib/place/place.ts";
import { CURRENT_GIT, projectWith, testWithGits } from "../support/gits.ts";
import { bash, Project } from "../support/project.ts";
import { expectVerdicts } from "../support/verdicts.ts";

const alias = (name, text = "reset --hard") => `[alias]\n${name} = ${text}\n`;
const doctor = (project) =>
  checkGit({ ...project.host, place: findPlace(project.host, project.dir) })
    .map(({ status, detail }) => `${status}: ${detail}`).join("\n");

Deno.test("an alias is followed from wherever git would take it", async () => {
  using project = new Project({
    "../home/.gitconfig": '[include]\npath = a\n[includeIf "gitdir:my project/"]\npath = b\n' +
      '[includeIf "onbranch:main"]\npath = c\n[alias "Wipe all"]\ncommand = reset --hard\n',
    "../home/a": alias("included", "reset --hard # mine"),
    "../home/b": alias("here"),
    "../home/c": alias("elsewhere"),
    "../xdg/git/config": alias("xdg"),
    "../global": alias("global"),
  });
  project.env.XDG_CONFIG_HOME = `${project.root}/xdg`;
  await expectVerdicts(project, {
    "deny git.reset-hard": [
      "git included",
      "git HERE",
      "git xdg",
      "git 'Wipe all'",
      "GIT_CONFIG_GLOBAL=../global git global",
      "export GIT_CONFIG_GLOBAL=../global; git global",
      "GIT_CONFIG_GLOBAL=$UNSET_SO_FAR git here",
      "GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=alias.x GIT_CONFIG_VALUE_0='reset --hard' git x",
      "X='reset --hard' git --config-env=alias.x=X x",
    ],
    "pass": ["git elsewhere", "git global", "git 'wipe all'", "GIT_CONFIG_GLOBAL=/dev/null git here"],
  });
});

Deno.test("an alias gets its words, arguments and options as git hands them on", async () => {
  const chain = Array.from({ length: 9 }, (_, index) => alias(`c${index}`, `c${index + 1}`)).join("") + alias("c9");
  using project = new Project({
    "src/a.ts": "",
    "../home/.gitconfig": chain + alias("lg", "log --format=(%h)|%s>.env") + alias("loop", "loop") +
      alias("again", "!git again") + alias("back", '"!git reset $1 #"') + alias("p", "push") +
      alias("sp", "!git push") + alias("purge", "!rm -rf .git") + alias("quoted", `re's'et \\"--hard\\"`),
  });
  await expectVerdicts(project, {
    "pass": ["git lg", "git loop", "git again", "git back --soft", "git p", "git sp"],
    "deny git.reset-hard": ["git c0", "git back --hard", "git quoted", "git -c alias.a=b -c alias.b='reset --hard' a"],
    "ask git.push-protected": ["git -c push.default=matching p", "git -c push.default=matching sp"],
  });
  assert((await project.verdicts(bash("cd src && git purge"))).length);
});

const UPSTREAM = '[branch "feature/work"]\nremote = origin\nmerge = refs/heads/main\n';
const PUSH_CONFIGS = [
  "[push]\ndefault = current",
  `${UPSTREAM}[push]\ndefault = upstream # mine`,
  `${UPSTREAM}[push]\ndefault = current`,
  '[push]\ndefault = "matching"',
  '[remote "origin"]\nmirror',
  '[remote "origin"]\nmirror = false\n[push]\ndefault = current',
  '[remote "origin"]\npush = HEAD:refs/heads/main\npush = HEAD:refs/heads/backup',
  '[remote "origin"]\npush = +refs/heads/feature/work:refs/heads/main',
  '[remote "origin"]\npush = refs/heads/*:refs/heads/mine/*',
  '[remote "origin"]\npush = +refs/*:refs/*',
  '[remote "Backup"]\nmirror = yes\n[remote]\npushDefault = Backup',
  '[remote "Backup"]\nmirror = 1\n[branch "feature/work"]\npushRemote = Backup',
];

testWithGits("a push is stopped just where git would send it to main", async (git) => {
  using project = projectWith(git);
  project.commit();
  project.git("branch", "main");
  project.git("clone", "-q", "--bare", ".", "../remote.git");
  project.commit();
  project.git("branch", "-f", "main");
  for (const name of ["origin", "Backup"]) project.git("remote", "add", name, "../remote.git");
  let stopped = 0;
  for (const config of PUSH_CONFIGS) {
    project.write("../home/.gitconfig", config);
    for (const args of [[], ["origin"], ["origin", "feature/work"], ["origin", "HEAD"]]) {
      const plan = project.git("push", "--dry-run", "--porcelain", ...args);
      if (!plan) continue;
      const verdicts = await project.verdicts(bash(`git push ${args.join(" ")}`));
      // A `+` in the config forces every push, which asks on any branch.
      const others = config.includes("+") ? verdicts.filter((one) => one !== "ask git.force-push-branch") : verdicts;
      assertEquals(others.length > 0, plan.includes(":refs/heads/main\t"), `${config}\n${args}\n${plan}`);
      stopped += Math.sign(others.length);
    }
  }
  assert(stopped > 12);
});

Deno.test("a push from a mirror is a forced one", async () => {
  using project = new Project();
  project.commit();
  project.git("clone", "-q", "--mirror", ".", "../mirror.git");
  await expectVerdicts(project, {
    "deny git.force-push": ["cd ../mirror.git && git push", "git -c remote.origin.mirror push"],
    "pass": ["git push", "git -C ../mirror.git -c remote.origin.mirror=false push"],
  });
});

Deno.test("an include of an unknown kind is judged both ways, and doctor names it", async () => {
  using project = new Project({
    "../home/.gitconfig": `${alias("a")}[includeIf "moon:full"]\npath = more\n`,
    "../home/more": alias("a", "status") + alias("b"),
  });
  await expectVerdicts(project, { "deny git.reset-hard": ["git a", "git b"], "pass": ["git push"] });
  assertMatch(doctor(project), /^warn: .*"moon:full" in .*\.gitconfig$/);
});

Deno.test("with an unknown ref storage the branch may be any, and doctor names it", async () => {
  using project = new Project();
  assertMatch(doctor(project), /^ok: .*files, SHA-1/);
  project.write(".git/config", "[core]\nrepositoryFormatVersion = 1\n[extensions]\nrefStorage = lmdb\nother\n");
  await expectVerdicts(project, {
    "ask git.push-protected": ["git push", "git push origin HEAD"],
    "pass": ["git push origin topic", "git switch -c topic && git push"],
  });
  assertMatch(doctor(project), /^warn: .*extensions.refstorage = lmdb or extensions.other = true.*\nwarn: .*protected/);
});

testWithGits("with a reftable of an unknown version the branch may be any, and doctor names it", async (git) => {
  using project = projectWith(git, { init: ["--ref-format=reftable"] });
  assertMatch(doctor(project), /^ok: .*reftable/);
  const table = project.path(`.git/reftable/${project.read(".git/reftable/tables.list").trim()}`);
  project.write(table, Deno.readFileSync(table).with(4, 3));
  await expectVerdicts(project, { "ask git.push-protected": ["git push"] });
  assertMatch(doctor(project), /^warn: .*\.ref is a reftable of an unknown version/);
}, [CURRENT_GIT]);

Deno.test("doctor names an index extension that Belay does not know", () => {
  using project = new Project({ "a.txt": "a" });
  project.commit();
  const index = Deno.readFileSync(project.path(".git/index"));
  const extension = new TextEncoder().encode("next\0\0\0\0");
  project.write(".git/index", new Uint8Array([...index.subarray(0, -20), ...extension, ...index.subarray(-20)]));
  assertMatch(doctor(project), /^warn: git's index needs the extension "next"/);
});
