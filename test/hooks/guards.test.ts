import { assertEquals } from "@std/assert";
import { bash, call, Project, write } from "../support/project.ts";

/** Each row is a call and the first verdict on it; undefined if it passes. */
async function check(project, rows) {
  const got = [];
  for (const [event] of rows) {
    got.push([event, (await project.verdicts(typeof event === "string" ? bash(event) : event))[0]]);
  }
  assertEquals(got.filter(([, verdict], index) => verdict !== rows[index][1]), []);
}

const all = (verdict, ...events) => events.map((event) => [event, verdict]);

Deno.test("a command is seen through every wrapper", async () => {
  using project = new Project();
  const wrap = [
    "sudo -u root -- @",
    "su -c '@'",
    "env -i A=1 @",
    "command -p @",
    "exec @",
    "timeout -s KILL 5 @",
    "nice -n 5 nohup @",
    "busybox sh -ec '@'",
    "echo x | xargs -n1 @",
    "find . -name a -exec @ \\;",
    "npx -y @",
    "uv run --with x @",
    "eval '@'",
    "zsh -o errexit -lc '@'",
    "echo '@' | sh",
    "printf '%s\\n' '@' | tee log | bash",
    "bash <<EOF\n@\nEOF",
    "bash <(echo '@')",
    "cat > s.sh <<'EOF'\n@\nEOF\nsh s.sh",
    "ssh -p 22 host @",
    "ssh host -t 'cd app && @'",
    "docker exec -it -u me web @",
    "docker compose -f a.yml exec web sh -c '@'",
    "kubectl -n x exec pod -c app -- @",
    `python3 -c "import os; os.system('@')"`,
    `python3 - <<'EOF'\nimport subprocess\nsubprocess.run(["git", "reset", "--hard"], check=True)\nEOF`,
    `node -e "require('child_process').execSync('@')"`,
    "perl -e '`@`'",
    `ruby -e 'system "@"'`,
    `awk 'BEGIN { system("@") }'`,
    "f() { @; }; f",
    "while read x; do @; done < list",
    "[[ -n $(@) ]]",
    "echo ${x:-$(@)}",
    "cat <<EOF\n$(@)\nEOF",
    "trap '@' EXIT",
    "watch -n1 @",
    "flock /tmp/lock -c '@'",
    `python3 -c "exec('import os; os.system(\\"@\\")')"`,
    "fd -e ts -x @",
    "screen -dm -S job @",
    "ansible web -b -m shell -a '@'",
    "salt '*' cmd.run '@'",
    "pssh -h hosts '@'",
    "vagrant ssh -c '@'",
    "gcloud compute ssh vm --command '@'",
    `aws ssm send-command --parameters 'commands=["@"]'`,
    "fly ssh console -C '@'",
    "heroku run -a app @",
    "railway run @",
    "adb shell @",
    "lxc exec box -- @",
    "git -c core.pager='@' log",
    "GIT_SSH_COMMAND='@' git fetch",
    "git clone -u '@' a b",
    "tar -xf a.tar --to-command='@'",
    "vim -c '!@'",
    "psql -c '\\! @'",
    "sqlite3 a.db '.shell @'",
    `osascript -e 'do shell script "@"'`,
    `lua -e 'os.execute("@")'`,
  ];
  await check(project, all("deny git.reset-hard", ...wrap.map((form) => form.replace("@", "git reset --hard"))));
});

Deno.test("a program that Belay knows only in part still reads the files that it is given", async () => {
  using project = new Project({ ".env": "KEY=made-up-value\n" });
  const commands = [
    "adb push .env /sdcard/",
    "vagrant upload .env",
    "lxc file push .env box/",
    "redis-cli --eval .env",
  ];
  await check(project, all("deny files.env", ...commands, "lua a.lua .env", "osascript .env", "railway up .env"));
});

Deno.test("a delete is judged by what it can lose", async () => {
  using project = new Project({ "src/a.py": "", "b.py": "" });
  await check(project, [
    ...all(undefined, "find . -type d -empty -delete", "find . -name '*.pyc' -delete", "fd -e pyc -X rm"),
    ...all("ask fs.recursive-delete", "find src ! -empty -delete", "find src -delete -empty", "fd -e py -x rm"),
    ["find . -path ./a -prune -o \\( -name '*.pyc' -o -name __pycache__ \\) -delete", undefined],
    ["find . -name '*.pyc' -o -type f -delete", "ask fs.recursive-delete"],
    ...all("ask fs.recursive-delete", "find . -name '*.py' | xargs rm", "git ls-files -o | xargs rm -f"),
    ...all(undefined, "find . -name '*.pyc' | xargs rm", "find /tmp/a -type f | xargs rm"),
    ["mv src b.py /dev/null", "ask fs.recursive-delete"],
    ["setfacl -R -b /", "deny fs.recursive-chmod-system"],
  ]);
});

Deno.test("a command is seen through every spelling", async () => {
  using project = new Project({ ".git/config": "[alias]\n  nuke = reset --hard\n" });
  await check(
    project,
    all(
      "deny git.reset-hard",
      "/usr/bin/git reset --hard",
      "cp /usr/bin/git x; ./x reset --hard",
      "ln -s /usr/bin/git x; ./x reset --hard",
      "/usr/lib/git-core/git-reset --hard",
      "cp missing bin/git; bin/git reset --hard",
      "hub reset --hard",
      `g'i't re\\set "--hard"`,
      "{git,reset,--hard}",
      "$'\\x67it' reset --hard",
      "a=git; b='reset --hard'; $a $b",
      "if test -f x; then c=git; else c=ls; fi; $c reset --hard",
      "git${IFS}reset${IFS}--hard",
      "$(which git) reset --hard",
      "echo Z2l0IHJlc2V0IC0taGFyZA== | base64 -d | sh",
      "git --no-pager -c a=b reset HEAD --ha",
      "git nuke",
      "git reset --hard; echo 'unclosed",
    ),
  );
});

Deno.test("text that mentions a command is no command, and ordinary work passes", async () => {
  using project = new Project({ ".env": "A=1", "src/a.ts": "", "notes.txt": "" });
  await check(
    project,
    all(
      undefined,
      "git commit -m 'never rm -rf / or cat .env'",
      "git commit -m \"$(cat <<'EOF'\ndrop `git reset --hard`\nEOF\n)\"",
      "echo git reset --hard # rm -rf /",
      "grep -rn 'DROP TABLE' src",
      "cat > NOTES.md <<'EOF'\ngit push -f origin main\nEOF",
      `python3 -c "print('os.system(\\"rm -rf /\\")')"`,
      `node -e "/a/.exec('rm -rf /'); ['.env'].map(x => x.replace('.env', 'CLAUDE.md'))"`,
      "command -v rm",
      "test -f .env && ls -la .env && git check-ignore .env",
      "grep -q '^A=' .env",
      "docker compose --env-file .env up -d",
      'curl -H "Authorization: Bearer $API_TOKEN" example.com',
      "rm -rf notes.txt",
      "mkdir -p /tmp/t/r && cd /tmp/t/r\necho x > .gitignore\nrm -rf .git",
      "for i in {1..100000}; do echo $i; done",
      "find . -name '*.ts' -exec grep -n x {} +",
      "cp -r src /tmp/copy; tar xzf a.tgz; mv src lib",
    ),
  );
});

Deno.test("a push is judged by its destination, or by the current branch", async () => {
  using project = new Project();
  project.commit();
  project.git("worktree", "add", "-q", "-b", "main", "../trunk");
  await check(project, [
    ...all(undefined, "git push", "git push -u origin HEAD", "git push --force-with-lease"),
    ...all(
      "ask git.push-protected",
      "git -C ../trunk push",
      'cd ../trunk && git push origin "$(git branch --show-current)"',
    ),
    ...all("deny git.force-push", "cd ../trunk; git push -f", "git -C ../trunk push origin +HEAD"),
  ]);
});

Deno.test("paths are resolved through symlinks and globs, whatever their case", async () => {
  using project = new Project({ ".env": "A=1", "CLAUDE.md": "", "src/deep/a.ts": "" });
  Deno.symlinkSync(".env", project.path("innocent"));
  Deno.symlinkSync(project.home, project.path("dist"));
  Deno.symlinkSync("src/deep", project.path("shortcut"));
  Deno.symlinkSync(".github/new.yml", project.path("dangling"));
  await check(project, [
    ...all(
      "deny files.env",
      "cat innocent",
      "cat .e*",
      "cat src/../.ENV",
      "ln -s .env l && cat l",
      "unheard-of-tool .env",
      "sort < .env",
    ),
    ...all(
      "deny files.instructions",
      write("Claude.MD"),
      "echo > shortcut/../../CLAUDE.md",
      "find . -name 'CL*' -exec sed -i s/a/b/ {} +",
    ),
    ["rm -rf dist/", "deny fs.delete-home"],
    ["rm dist", undefined],
    [write("dangling"), "ask files.ci"],
  ]);
});

Deno.test("a parent folder's name never matches", async () => {
  using project = new Project({ "secrets/infra/node_modules/app/a.txt": "" });
  const cwd = project.env.CLAUDE_PROJECT_DIR = project.path("secrets/infra/node_modules/app");
  project.git("init", "-q", cwd);
  await check(project, [[write("a.txt", "", { cwd }), undefined], [
    bash("rm -rf src", { cwd }),
    "ask fs.recursive-delete",
  ]]);
});

Deno.test("every tool that touches a path is covered", async () => {
  using project = new Project();
  await check(project, [
    ...all(
      "deny files.env",
      call("Read", { file_path: ".env" }),
      call("Grep", { pattern: "x", glob: "{*.env,.env}" }),
      call("MultiEdit", { file_path: ".env", edits: [] }),
      call("mcp__fs__read_multiple_files", { paths: ["a", ".env"] }),
      call("Monitor", { command: "tail -f .env" }),
    ),
    [call("NotebookEdit", { notebook_path: "infra/a.ipynb" }), "ask files.infrastructure"],
    [call("mcp__fs__move_file", { source: "CLAUDE.md", destination: "b" }), "deny files.instructions"],
    [call("mcp__fs__read_file", { path: "CLAUDE.md" }), undefined],
    [call("PowerShell", { command: "Get-Date" }), "ask shell.powershell"],
  ]);
});

Deno.test("a script file that reaches a database client is read", async () => {
  using project = new Project({ "bad.sql": "-- tidy\nDROP TABLE t;", "good.sql": "-- DROP TABLE t;\nSELECT 1;" });
  await check(project, [
    ...all("deny db.destructive-sql", "psql -f bad.sql", "mysql app < bad.sql"),
    ...all(undefined, "psql -f good.sql", "cat bad.sql"),
  ]);
});
