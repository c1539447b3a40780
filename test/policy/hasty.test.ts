import { assertEquals, assertMatch } from "@std/assert";
import { findPlace } from "../../lib/place/place.ts";
import { loadPolicy } from "../../lib/policy/load.ts";
import { warningsOf } from "../../lib/policy-check/warnings.ts";
import { bash, call, Project, write } from "../support/project.ts";

const POLICY = ".claude/belay.yaml";
const rule = (body) => `rules:\n  - id: team.x\n    ${body.replaceAll("\n", "\n    ")}\n`;

async function faults(project) {
  const where = { ...project.host, place: findPlace(project.host, project.dir) };
  const policy = await loadPolicy(where, where.catalog);
  const lines = (problems) => problems.map(({ line, cause }) => `${line ?? "-"}: ${cause}`).join("\n");
  return { problems: lines(policy.problems), warnings: lines(await warningsOf({ ...where, policy })) };
}

function eventOf(text) {
  const [, kind, rest] = /^(?:(READ|WRITE|MCP|URL) )?(.*)/s.exec(text);
  if (kind === "MCP") return call(`mcp__${rest.split(" ")[0]}`, JSON.parse(rest.replace(/^\S+/, "") || "{}"));
  if (kind === "URL") return call("WebFetch", { url: rest, prompt: "read it" });
  return kind === "READ" ? call("Read", { file_path: rest }) : kind ? write(rest) : bash(rest);
}

/** A rule as it is typed, the calls that it must stop, and those that it must not. */
const MEANT = [
  ["write: db/migrations", ["WRITE db/migrations/1.sql", "rm db/migrations/a/1.sql"], ["WRITE db/migrations.md"]],
  ["write: /db/migrations/", ["WRITE db/migrations/1.sql", "WRITE /db/migrations/1"], ["WRITE a/db/migrations/1"]],
  ["write: /etc/", ["WRITE /etc/motd"], ["WRITE etc/motd"]],
  ["write: db\\migrations\\", ["WRITE db/migrations/1.sql"], ["WRITE db/seed.sql"]],
  ["write: .\\db\\*.sql", ["WRITE db/1.sql"], ["WRITE db/1.md"]],
  ["write: config\\.hidden", ["WRITE config/.hidden"]],
  ["write: vendor", ["WRITE a/vendor/b.go"], ["WRITE vendors/a"]],
  ["write: src/*", ["WRITE src/a/b.ts"], ["WRITE lib/a.ts"]],
  ["write: src/**.ts", ["WRITE src/a.ts", "WRITE src/a/b.ts"]],
  ["write: src/./gen//", ["WRITE src/gen/a"]],
  ["write: '*.{js, ts}'", ["WRITE a.ts", "WRITE a.js"], ["WRITE a.py"]],
  ["write: app/[id]/page.tsx", ["WRITE app/[id]/page.tsx"]],
  ["write: app/[...slug]/", ["WRITE app/[...slug]/page.tsx"]],
  ["write: app/(shop)/", ["WRITE app/(shop)/page.tsx"]],
  ["write: routes/$id.tsx", ["WRITE routes/$id.tsx"]],
  ["write: a.txt, b.txt", ["WRITE a.txt", "WRITE b.txt"], ["WRITE c.txt"]],
  ["write: a.txt,b.txt", ["WRITE a.txt", "WRITE b.txt"]],
  ["write: a.txt b/", ["WRITE a.txt", "WRITE b/c"]],
  ["write: a.txt and b.txt", ["WRITE a.txt", "WRITE b.txt"]],
  ["write: [a.txt; b.txt]", ["WRITE a.txt", "WRITE b.txt"]],
  ["write: |\n  a.txt\n  # ours\n  b.txt", ["WRITE a.txt", "WRITE b.txt"]],
  ["write: Smith, John/", ["WRITE Smith, John/cv.md"]],
  ["write: My Documents/", ["WRITE My Documents/a"], ["WRITE My"]],
  ["write: “a.txt”", ["WRITE a.txt"]],
  ["write: 2024.10", ["WRITE 2024.10/a"], ["WRITE 2024.1/a"]],
  ["write: café/", ["WRITE cafe\u0301/a", "WRITE caf\u00e9/a"]],
  ["write: Edit(src/gen/**)", ["WRITE src/gen/a.ts"]],
  ["write: $CLAUDE_PROJECT_DIR/gen", ["WRITE gen/a"], ["WRITE a/gen/b"]],
  ["write: [docs, '!docs/drafts']", ["WRITE docs/a.md"], ["WRITE docs/drafts/a.md"]],
  ["write: docs\nexcept: docs/drafts", ["WRITE docs/a.md"], ["WRITE docs/drafts/a.md"]],
  ["read: $HOME/private/", ["READ ~/private/a", "cat $HOME/private/a"], ["READ private/a"]],
  ["read: ${HOME}/private", ["READ ~/private/a"]],
  ["read: [~, /srv]", ["READ ~/a"]],
  ["read: Read(./pay.csv)", ["READ pay.csv"]],
  ["delete: data", ["rm data/a"], ["WRITE data/a"]],
  ["run: scripts/deploy.sh", [
    "bash scripts/deploy.sh",
    "sh -eu -o pipefail ./scripts/deploy.sh now",
    "./scripts/deploy.sh",
    "cd scripts && zsh deploy.sh",
    "source scripts/deploy.sh",
    ". scripts/deploy.sh",
  ], ["cat scripts/deploy.sh", "bash -n scripts/deploy.sh", "bash lint.sh scripts/deploy.sh"]],
  ["run: bash scripts/deploy.sh prod", ["./scripts/deploy.sh prod", "sh scripts/deploy.sh prod"], ["./deploy.sh dev"]],
  ["run: python manage.py migrate --fake", ["./manage.py migrate a --fake", "python3 app/manage.py migrate --fake"], [
    "python manage.py migrate",
  ]],
  ["run: tools/seed.js", ["node tools/seed.js", "npx tsx tools/seed.js"], ["node --check tools/seed.js"]],
  ["run: npm run deploy", ["npm run-script deploy", "npm -w api run deploy"], ["npm run deploy-docs"]],
  ["run: npm test", ["npm t", "npm run test"], ["pnpm test"]],
  ["run: npm i", ["npm i left-pad"], ["npm info"]],
  ["run: npm install", ["npm i left-pad", "npm add left-pad"], ["npm ci"]],
  ["run: yarn deploy", ["yarn run deploy"]],
  ["run: pnpm run deploy", ["pnpm deploy"], ["pnpm run build"]],
  ["run: npm run deploy*\nexcept_commands: npm run deploy:dev", ["npm run deploy:prod"], ["npm run-script deploy:dev"]],
  ["run: npm run deploy:*", ["npm run deploy:prod"], ["npm run deploy"]],
  ["run: docker-compose up", ["docker compose up -d"]],
  ["run: docker compose up", ["docker-compose -f a.yml up"]],
  ["run: docker-compose", ["docker-compose ps"], ["docker compose ps"]],
  ["run: pip install", ["pip3 install a", "python -m pip install a"]],
  ["run: ./gradlew publish", ["gradle clean publish"]],
  ["run: Bash(make deploy:*)", ["make deploy", "make deploy ENV=a"], ["make test"]],
  ["run: Bash(git fetch *)", ["git fetch", "git fetch origin"]],
  ["run: git fetch:*", ["git fetch origin"]],
  ["run: “make deploy”", ["make deploy"]],
  ["run: '`make deploy`'", ["make deploy"]],
  ["run: $ make deploy;", ["make deploy"]],
  ["run: git fetch —prune", ["git fetch --prune"], ["git fetch"]],
  ["run: git fetch –p", ["git fetch -p"], ["git fetch"]],
  ["run: ls –la", ["ls -al"], ["ls"]],
  ["run: make deploy–prod", ["make deploy-prod"]],
  ["run: ENV=prod make x", ["ENV=prod make x", "make x ENV=prod", "export ENV=prod; make x", "env ENV=prod make x"], [
    "make x",
    "ENV=dev make x",
  ]],
  ["run: make x ENV=prod", ["make ENV=prod x", "ENV=prod make x"], ["make x"]],
  ["run: RAILS_ENV=production", ["RAILS_ENV=production rails c"], ["rails c"]],
  ['run: psql -c "drop x"', ["psql -c 'drop x'", 'psql app --command "select 1;DROP  x;"'], ["psql -c 'drop xy'"]],
  ["run: psql -c “drop x”", ["psql -c 'drop x'"]],
  ["run: git commit -am wip", ["git commit -a -m wip"], ["git commit -am done"]],
  ["run: git checkout -- .", ["git checkout -- ."], ["git checkout main"]],
  ["run: git fetch --prune*", ["git fetch --prune-tags"], ["git fetch"]],
  ["run: shipit --env prod", ["shipit --env=prod", "shipit api --env prod"], ["shipit --env dev"]],
  ["run: shipit --env=prod", ["shipit --env prod"], ["shipit --env dev prod"]],
  ["run: sudo ls -la", ["sudo ls -al /", "sudo -u a ls -l -a"], ["ls -la"]],
  ["run: npx shipit --prod", ["npx -y shipit@2 api --prod"], ["npx shipit"]],
  ["run: docker exec db psql -U root", ["docker exec -it db psql -U root"]],
  ["run: rm -rf ~/data", ["rm -fr $HOME/data/"], ["rm -rf data"]],
  ["run: rm ./notes.md", ["rm a notes.md", "cd a && rm ../notes.md"], ["rm a"]],
  ["run: make a, make b", ["make a", "make b"], ["make c"]],
  ["run: nmap, nc", ["nc -l 1", "nmap a"]],
  ["run: |\n  make a\n  make b", ["make a", "make b"]],
  ["run: shipit <service> now", ["shipit api now"]],
  ["run: shipit ...", ["shipit"]],
  ["run: shipit {a, b}", ["shipit b"]],
  ["run: shipit\nunless_flags: check", ["shipit"], ["shipit --check"]],
  ["run: shipit\nvia: sudo, ssh", ["ssh a shipit"], ["shipit"]],
  ["mcp: github.merge_*", ["MCP github__merge_pull_request", "MCP plugin_gh_github__merge_x"], ["MCP github__get_me"]],
  ["mcp: mcp__github__create_issue", ["MCP github__create_issue"], ["MCP gitlab__create_issue"]],
  ["mcp: mcp__github", ["MCP github__get_me"]],
  ["mcp: [stripe, '!stripe.list_*']", ["MCP stripe__refund"], ["MCP stripe__list_charges"]],
  ["mcp: send-mail", ["MCP gmail__send_mail"]],
  ["mcp: slack/post\nargs: '#all*'", ['MCP slack__post {"channel":"#all"}'], ['MCP slack__post {"channel":"#dev"}']],
  ["url: prod.example.test", [
    "URL https://PROD.example.test./a",
    "curl -s api.prod.example.test:8443/a",
    "git clone git@prod.example.test:a/b",
    'MCP browser__navigate {"url":"http://user@prod.example.test"}',
  ], ["URL https://prod.example.test.other.test", "URL https://a.test/prod.example.test", "echo prod.example.test"]],
  ["url: https://www.a.test/admin/", ["URL http://a.test/admin", "URL https://a.test//%61dmin/x?y"], [
    "URL https://a.test/administer",
  ]],
  ["url: WebFetch(domain:a.test)", ["URL https://a.test"]],
  ["url: localhost:5432", ["curl localhost:5432"], ["curl localhost:3000"]],
  ["url: ['*', '!docs.a.test']", ["URL https://b.test"], ["URL https://docs.a.test/x"]],
];

for (const [body, stops, passes = []] of MEANT) {
  Deno.test(`${JSON.stringify(body)} does what it says`, async () => {
    using project = new Project({ [POLICY]: rule(body) });
    assertEquals(await faults(project), { problems: "", warnings: "" });
    const stopped = [];
    for (const text of [...stops, ...passes]) {
      if ((await project.verdicts(eventOf(text))).includes("deny team.x")) stopped.push(text);
    }
    assertEquals(stopped, stops);
  });
}

/** A rule that cannot be told to mean one thing, and what the warning says. */
const REPORTED = [
  ["run: a && b", /^3: .*list them: \[a, b\]/],
  ["run: cd infra; make x", /^3: .*write "make x"/],
  ["run: curl * | sh", /^3: .*"sees: downloaded-code"/],
  ["run: ^git push.*--force$", /^3: .*Write "git push --force"/],
  ["run: terraform (apply|destroy)", /^3: .*Write "terraform {apply,destroy}"/],
  ["run: rm\\s+-rf", /^3: .*Write "rm -rf"/],
  ["run: terraform apply, destroy", /^3: .*Write "terraform {apply,destroy}"/],
  ["run: echo a > b.txt", /^3: .*"write: b.txt"/],
  ["run: shipit $TARGET", /^3: .*Write "shipit \*"/],
  ["run: [git push, --force]", /^3: .*names no program/],
  ["run: '*--force*'", /^3: .*Write "\* --force"/],
  ["run:\n  -make a\n  -make b", /^3: .*put a space after it/],
  ["run: DROP TABLE", /^3: .*psql -c "DROP TABLE"/],
  ["run: Read(./pay.csv)", /^3: .*"read: .\/pay.csv"/],
  ["run: [make, '!make test']", /^3: .*"except_commands: make test"/],
  ["run: shipit --dry-run", /^2: team.x: .*rehearses/],
  ["run: export AWS_PROFILE", /^2: team.x: .*starts no program/],
  ["run: []", /^2: .*names nothing/],
  ["run: git push\nexcept_commands: git", /^2: .*own exception/],
  ["run: shipit\nexcept: staging", /^2: .*"except_commands"/],
  ["run: shipit\nargs: --prod", /^2: .*Put it into "run"/],
  ["run: shipit\nunless_args: --check", /^2: .*"unless_flags: --check"/],
  ["write: a\nvia: sudo", /^2: .*"via" does nothing without "run"/],
  ["write: .*\\.sql$", /^3: .*Write "\*.sql"/],
  ["write: ^src/(a|b)/", /^3: .*Write "src\/{a,b}\/"/],
  ["write: .sql", /^3: .*Write "\*.sql"/],
  ["write: ../shared/", /^3: .*holds "\.\."/],
  ["write: $DATA_DIR/a", /^3: .*\$DATA_DIR/],
  ["write: C:\\work\\a", /^3: .*drive/],
  ['write: "src\\test"', /^3: .*control character/],
  ["write:\n  - a\n  - src/<name>/b", /^5: .*Write "src\/\*\/b"/],
  ["write: '!docs'", /^2: .*names nothing/],
  ["write: [docs/a.md, '!docs']", /^2: .*matches no call/],
  ["write: ñåêðåòû/", /^3: .*Save the file as UTF-8/],
  ["read: https://a.test/b", /^3: .*"url: https/],
  ["in: src/\nforbid_call: eval", /^2: .*Add "quality" to "profiles"/],
  ["run: a\ndecision: ask\nDecision: warn", /^5: "decision" is given twice/],
];

for (const [body, expected] of REPORTED) {
  Deno.test(`${JSON.stringify(body)} is reported with its line, and the rest applies`, async () => {
    using project = new Project({ [POLICY]: `${rule(body)}  - { id: team.y, run: sound }` });
    const { problems, warnings } = await faults(project);
    assertEquals([problems, warnings.split("\n").length], ["", 1], warnings);
    assertMatch(warnings, expected);
    assertEquals([await project.verdicts(bash("ls")), await project.verdicts(bash("sound"))], [[], ["deny team.y"]]);
  });
}

const BROKEN = [
  ["rules:\n  - id: a\n    run: x\n\nmode: audit\nrules:\n  - id: b\n    run: y\n\n# end\n", /^6: "rules" .* line 1/],
  [rule("run: x\nrun: y\nreason: z"), /^4: "run" is given twice, here and in line 3/],
  [rule("run: x\nid: b\nrun: y"), /^4: .*Start each rule with "- "/],
  [rule("write: *.pem\nreason: x"), /^3: .*single quotes: '\*\.pem'/],
  [rule("write: [*.pem, a]"), /^3: .*\['\*\.pem', 'a'\]/],
  [rule("run: {npm,yarn} publish\nreason: x"), /^3: .*'{npm,yarn} publish'/],
  [rule("run: x\nreason: Careful: it is live\ninstead: y"), /^4: .*'Careful: it is live'/],
  [rule('write: "db\\migrations\\"\nreason: x'), /^3: .*'db\\migrations\\'/],
  [rule("command: x"), /^3: unknown key "command". Write "run"/],
  [rule("run: x\ndecision: block"), /^4: .*Write "deny"/],
  ["protected_branches: main", /^1: .*under "hooks:", then "bash-guard:"/],
  ["mode: audit\n---\nask: deny", /^2: .*second document/],
  ["rules:\n- id: a\n  run: x\n- id: b\n  run: x\n  examples:\n    stop: [x]\n    pas: [y]", /^8: unknown key "pas"/],
];

for (const [policy, expected] of BROKEN) {
  Deno.test(`${JSON.stringify(policy)} is refused with its line`, async () => {
    using project = new Project({ [POLICY]: policy });
    assertMatch((await faults(project)).problems, expected);
  });
}

Deno.test("branches are protected however their list is typed", async () => {
  for (const typed of ["main, 1.10", "main 1.10", "[origin/main, 1.10]", "'{main,1.10}'", "\n      - main,1.10"]) {
    using project = new Project({ [POLICY]: `hooks:\n  bash-guard:\n    protected_branches: ${typed}` });
    const pushes = ["main", "1.10", "1.1"].map((branch) => project.verdicts(bash(`git push origin ${branch}`)));
    assertEquals(await Promise.all(pushes), [["ask git.push-protected"], ["ask git.push-protected"], []], typed);
  }
});

Deno.test("no rule is lost to a key in another case, a merge key or a document marker", async () => {
  const policies = [
    "rules: [{ id: a, run: a, decision: ask }]\nRules: [{ id: b, run: b, decision: ask }]",
    "---\nrules:\n  - &asks { id: a, run: a, decision: ask }\n  - { <<: *asks, id: b, run: b }\n---\n# the end\n",
    "defaults: &asks\n  decision: ask\nrules:\n  - <<: [*asks]\n    id: a\n    run: a\n  - { <<: *asks, id: b, run: b }",
  ];
  for (const policy of policies) {
    using project = new Project({ [POLICY]: `${policy}` });
    assertEquals(await project.verdicts(bash("a; b")), ["ask a", "ask b"], policy);
  }
});

Deno.test("a policy file that is not read is reported, and so is a rule of a pack that is off", async () => {
  for (const file of [".claude/belay.yml", "belay.yaml", ".claude/belay.yaml.txt"]) {
    using project = new Project({ [POLICY]: "", [file]: "mode: audit" });
    assertMatch((await faults(project)).warnings, /^-: this file is not read. Move .*\.claude\/belay\.yaml\.$/);
  }
  using project = new Project({ [POLICY]: "rules:\n  - id: serverless.key-pattern\n    decision: deny" });
  assertMatch((await faults(project)).warnings, /^2: .*Add "serverless" to "packs"/);
});

Deno.test("the user hears of a dead rule once a session, and the call goes on", async () => {
  using project = new Project({ [POLICY]: rule("run: a && b") });
  const [first, second] = [await project.answer(bash("ls")), await project.answer(bash("ls"))];
  assertMatch(first.notice, /belay.yaml:3: "a && b" is several commands[^]*belay test/);
  assertEquals([first.decision, second.notice], [undefined, ""]);
});

Deno.test("with `ask: deny`, a broken policy denies", async () => {
  const cases = [
    { [POLICY]: "ask: deny\nrules: [" },
    { [POLICY]: "oops: 1\nAsk: 'Deny' # nobody is there" },
    { [POLICY]: "ask: deny", "../managed.yaml": "oops: 1" },
  ];
  for (const files of cases) {
    using project = new Project(files);
    assertEquals(await project.verdicts(bash("ls")), ["deny belay.policy"]);
  }
});

Deno.test("SQL in an MCP call meets the database rules, and a search for it does not", async () => {
  using project = new Project();
  const cases = [
    ['postgres__query {"sql":"select 1; DROP TABLE users"}', ["deny db.destructive-sql"]],
    ['supabase__execute_sql {"project_id":"a","query":"delete from users"}', ["ask db.unbounded-change"]],
    ['neon__run_sql_transaction {"params":{"sqlStatements":["truncate users"]}}', ["deny db.destructive-sql"]],
    ['postgres__query {"sql":"select \'drop table x\'"}', []],
    ['github__search_code {"query":"drop table users"}', []],
    ['supabase__search_docs {"query":"truncate table"}', []],
    ['linear__create_issue {"title":"Drop table users"}', []],
  ];
  for (const [text, expected] of cases) assertEquals(await project.verdicts(eventOf(`MCP ${text}`)), expected, text);
});
