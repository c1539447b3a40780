// Every command and file of code here is only data for the guards.
import { Project } from "../support/project.ts";
import { expectVerdicts } from "../support/verdicts.ts";

const [DENIED, ASKED] = ["deny git.reset-hard", "ask git.reset-hard"];

Deno.test("a Python file is read as far as it is reached", async () => {
  const head = '"""Don\'t run git reset --hard."""\nimport os, shutil, subprocess, sys\nfrom pathlib import Path\n';
  const reset = 'subprocess.run(["git", "reset", "--hard"], check=True)';
  const files = {
    "home.py": "shutil.rmtree(Path.home())",
    "tools/root.py": "ROOT = Path(__file__).resolve().parent.parent  # the project\nshutil.rmtree(ROOT)",
    "main.py":
      `def main():\n    try:\n        ${reset}\n    finally:\n        pass\n\nif __name__ == "__main__":\n    main()`,
    "helper.py": 'def run(cmd):\n    subprocess.run(cmd, shell=True)\nmode = "--hard"\nrun(f"git reset {mode}")',
    "unused.py": `def wipe():\n    ${reset}\nprint(1)`,
    "flag.py": `if args.wipe_all:\n    ${reset}\nif "--now" in sys.argv: ${reset}`,
    "maybe.py": `if input() == "y":\n    ${reset}`,
    "clone.py": 'subprocess.run(["git", "reset", "--hard"], cwd=clone)\nos.chdir(other)\nos.system("git clean -fdx")',
    "build.py":
      'path = Path.home()\ndef clean(path):\n    shutil.rmtree(path)\nclean("lib")\nshutil.rmtree("lib")\nopen(".env")',
  };
  using project = new Project(Object.fromEntries(Object.entries(files).map(([name, code]) => [name, head + code])));
  await expectVerdicts(project, {
    "deny fs.delete-home": [
      "python3 home.py",
      "python -u home.py",
      "python -m home",
      "uv run home.py",
      "python < home.py",
    ],
    "deny fs.delete-project": ["python tools/root.py", "python -m tools.root"],
    [DENIED]: ["python main.py", "python helper.py"],
    [ASKED]: ["python flag.py --wipe-all", "python flag.py --now", "python maybe.py"],
    pass: ["python unused.py", "python flag.py", "python clone.py", "python build.py", "python -m py_compile home.py"],
  });
});

Deno.test("a JavaScript file is read as far as it is reached", async () => {
  const head = "/* Don't. */\nconst { execSync } = require('child_process');\nconst quote = /['\"]/g;\n";
  const reset = "execSync('git reset --hard', { stdio: 'inherit' })";
  const files = {
    "home.js": "fs.rmSync(os.homedir(), { recursive: true, force: true });",
    "s/root.ts": "const root = path.join(__dirname, '..')\nfs.rmSync(`${root}/.git`, { recursive: true })",
    "main.mjs": `async function main() {\n  try {\n    ${reset};\n  } catch {}\n}\nmain().catch(console.error);`,
    "now.js": `(async () => {\n  await $\`git reset --hard\`;\n})();`,
    "unused.js": `const wipe = () => {\n  ${reset}\n}\n// ${reset}\n`,
    "flag.js": `if (process.argv.includes('--wipe')) {\n  ${reset};\n}`,
    "maybe.js": `if (stale)\n  ${reset};\napp.post('/', () => { ${reset} });`,
    "build.js": "fs.rmSync(path.join(__dirname, 'lib'), { recursive: true }); fs.rmSync(out, { recursive: true });",
  };
  using project = new Project(Object.fromEntries(Object.entries(files).map(([name, code]) => [name, head + code])));
  await expectVerdicts(project, {
    "deny fs.delete-home": [
      "node home.js",
      "node home",
      "bun home.js",
      "deno run -A home.js",
      "node -r ./home.js build.js",
    ],
    "deny git.delete-repository": ["npx tsx s/root.ts", "node --loader ts-node/esm s/root.ts"],
    [DENIED]: ["node main.mjs", "zx now.js"],
    [ASKED]: ["node flag.js --wipe", "node maybe.js"],
    pass: ["node unused.js", "node flag.js", "node build.js", "node --check home.js"],
  });
});

Deno.test("commands and SQL are read inside one-liners and consoles", async () => {
  using project = new Project();
  await expectVerdicts(project, {
    "deny db.destructive-sql": [
      `python -c 'import sqlite3; sqlite3.connect("a.db").execute("DROP TABLE users")'`,
      `python -c 'c.execute(text(f"TRUNCATE {table}"))'`,
      `node -e 'pool.query("DROP TABLE users")'`,
      "node -e 'await prisma.$executeRaw`TRUNCATE users`'",
      `bin/rails runner -e production 'ActiveRecord::Base.connection.execute("DROP TABLE users")'`,
      `python manage.py shell -c 'connection.cursor().execute("DROP TABLE users")'`,
      `php artisan tinker --execute='DB::statement("DROP TABLE users")'`,
    ],
    "ask db.unbounded-change": [`python -c 'c.execute("DELETE FROM users")'`],
    "ask db.console-delete": [
      "echo 'User.destroy_all' | rails console",
      "./manage.py shell <<'E'\nUser.objects.all().delete()\nE",
      `php artisan tinker --execute "DB::table('users')->truncate();"`,
      "python -c 'from app import db; db.drop_all()'",
      "node -e 'prisma.user.deleteMany({})'",
    ],
    [DENIED]: [
      `rails runner 'system("git reset --hard")'`,
      `django-admin shell --command='os.system("git reset --hard")'`,
    ],
    pass: [
      `python -c 'print("DROP TABLE users")'`,
      `python -c 'c.execute("DELETE FROM users WHERE id = ?", [1])'`,
      `python -c 'c.execute("DELETE FROM users " + where)'`,
      `python -c 'sqlite3.connect(":memory:").execute("DROP TABLE t")'`,
      "node -e 'prisma.user.deleteMany({ where: { id: 1 } })'",
      "python manage.py shell -c 'print(User.objects.count())'",
    ],
  });
});

Deno.test("a SQL file is read however it reaches a client", async () => {
  using project = new Project({
    "db/drop.sql": "DROP TABLE users;\n",
    "db/all.sql": "\\ir drop.sql\n\\ir all.sql\n",
    "db/noext": "TRUNCATE users;\n",
    "db/safe.sql": "-- DROP TABLE users;\nSELECT 1;\n",
    "db/wipe.js": "db.dropDatabase()",
    "package.json": { scripts: { sql: "psql < db/drop.sql" } },
  });
  await expectVerdicts(project, {
    "deny db.destructive-sql": [
      "psql -f db/noext",
      "psql -f db/all.sql",
      "psql -c '\\i db/drop.sql'",
      'psql -c "$(cat db/drop.sql)"',
      "mysql app < db/noext",
      "mysql -e 'source db/drop.sql'",
      "sqlite3 a.db '.read db/drop.sql'",
      "sqlcmd -i db/drop.sql",
      "docker exec -i db psql < db/drop.sql",
      "sed s/a/b/ db/drop.sql | psql",
      "npx wrangler d1 execute app --file=db/drop.sql",
      "npm run sql",
    ],
    "deny db.drop-documents": ["mongosh app db/wipe.js"],
    pass: ["psql -f db/safe.sql", "psql -c 'select 1' -o db/drop.sql", "cat db/drop.sql; echo 'select 1' | psql"],
  });
});
