import { assertEquals, assertStringIncludes } from "@std/assert";
import { bash, call, Project } from "../support/project.ts";
import { expectVerdicts } from "../support/verdicts.ts";

const ON_TAGS = "on:\n  push:\n    tags:\n      - 'v*' # releases\njobs:\n  a:\n    steps:\n      - run: npm publish\n";

function shop(files = {}, origin = "git@github.com:acme/shop.git") {
  const project = new Project({ ".claude/belay.yaml": "packs: [outward]\n", ...files });
  project.git("remote", "add", "origin", origin);
  project.commit();
  return project;
}

Deno.test("posting passes in any of this repository's remotes, and asks elsewhere", async () => {
  using project = shop();
  project.git("remote", "add", "upstream", "https://github.com/Maker/Shop");
  project.git("clone", "-q", ".", "../library");
  project.git("-C", "../library", "remote", "set-url", "origin", "https://github.com/other/library");
  await expectVerdicts(project, {
    "pass": [
      "gh pr create --fill",
      "gh pr comment 7 -R acme/shop -b Done",
      "gh issue create --repo github.com/maker/shop -t Bug",
      "gh pr review https://github.com/acme/shop/pull/7 --comment -b Fine",
      "gh api repos/acme/shop/pulls/7/comments/9/replies -f body=Done",
      "gh api repos/$(gh repo view --json nameWithOwner -q .nameWithOwner)/issues -f title=Bug",
      "gh api graphql -f query='{ viewer { login } }'",
      "cd ../library && gh issue list",
      "git push origin topic",
    ],
    "ask outward.other-repository": [
      "gh issue comment 7 -R other/shop -b Hello",
      "GH_REPO=other/library gh issue close 7",
      "glab mr note 7 -R group/sub/library -m Hello",
      "curl -d @issue.json https://api.github.com/repos/other/library/issues",
      "cd ../library && gh pr create --fill",
      "git push https://github.com/other/library topic",
    ],
  });
  const issue = (owner) => call("mcp__github__create_issue", { owner, repo: "shop", title: "Bug" });
  assertEquals(await project.verdicts(issue("acme")), []);
  assertEquals(await project.verdicts(issue("other")), ["ask outward.other-repository"]);
});

Deno.test("a manifest tells the project's own repository only where no remote is on that forge", async () => {
  const post = bash("gh issue create -R maker/shop -t Bug");
  const manifests = {
    "go.mod": "module github.com/maker/shop/v2\n",
    "package.json": { repository: { type: "git", url: "git+https://github.com/maker/shop.git" } },
  };
  for (const [file, text] of Object.entries(manifests)) {
    using mirror = shop({ [file]: text }, "https://git.example.com/mirrors/7.git");
    assertEquals(await mirror.verdicts(post), []);
    assertEquals(await mirror.verdicts(bash("gh issue create -R other/shop")), ["ask outward.other-repository"]);
    using fork = shop({ [file]: text });
    assertEquals(await fork.verdicts(post), ["ask outward.other-repository"]);
  }
});

Deno.test("a call that another rule stops gets no second verdict", async () => {
  using project = shop();
  const rules = {
    "gh pr merge 7 --admin": "infra.github",
    "gh api -X DELETE repos/other/library/issues/comments/7": "infra.github",
    "gh api -X PUT repos/other/library/pulls/7/merge": "outward.merge",
    "npx changeset publish": "publish.package",
  };
  for (const [command, rule] of Object.entries(rules)) {
    assertEquals(await project.verdicts(bash(command)), [`ask ${rule}`]);
  }
});

Deno.test("an MCP tool that deletes a local file passes, and one that deletes it on the forge asks", async () => {
  using project = shop({ "notes.txt": "x" });
  assertEquals(await project.verdicts(call("mcp__files__delete_file", { path: "notes.txt" })), []);
  const hosted = call("mcp__github__delete_file", { owner: "acme", repo: "shop", path: "notes.txt" });
  assertEquals(await project.verdicts(hosted), ["ask outward.mcp"]);
});

Deno.test("pushing a tag asks where a workflow publishes on it", async () => {
  using project = shop({ ".github/workflows/release.yml": ON_TAGS });
  for (const tag of ["v1.0.0", "before-refactor"]) project.git("tag", tag);
  await expectVerdicts(project, {
    "ask outward.push-tag": [
      "git push origin v1.0.0",
      "git push --tags",
      "git push --follow-tags",
      "git push origin HEAD:refs/tags/v3",
      "git tag -a v2 -m Two && git push origin v2",
      'git push origin "v$(cat VERSION)"',
    ],
    "pass": ["git push origin before-refactor", "git push origin v2-topic", "git push -n --tags", "git tag v4"],
  });
});

Deno.test("a workflow's triggers are read in their usual layouts", async () => {
  const job = "\njobs:\n  a:\n    steps:\n      - run: cargo publish\n";
  const layouts = [
    [`on: { push: { tags: ["v[0-9]+.*"] } }${job}`, true],
    [`"on":\r\n  push:\r\n    branches: [main]\r\n    tags: v*${job}`, true],
    [`on: [push]${job}        if: startsWith(github.ref, 'refs/tags/')`, true],
    [`on:\n  push:\n    tags: [docs-*]${job}`, false],
    [`on:\n  push:\n    branches: [main]\n    # tags: [v*]${job}        with:\n          tags: v1`, false],
    [ON_TAGS.replace("npm publish", "cargo test --release"), false],
  ];
  using project = shop();
  project.git("tag", "v1.0.0");
  for (const [text, asks] of layouts) {
    project.write(".github/workflows/ci.yaml", text);
    assertEquals(await project.verdicts(bash("git push origin v1.0.0")), asks ? ["ask outward.push-tag"] : [], text);
  }
});

Deno.test("each ask names what the call reaches, and only a post's yes is remembered", async () => {
  using project = shop({ ".github/workflows/release.yml": ON_TAGS });
  const asks = [
    [bash("gh pr merge 7"), "merges a pull request in acme/shop."],
    [bash("gh release create v1 -R acme/tools"), "a release of acme/tools."],
    [bash("gh workflow run deploy.yml"), "a workflow of acme/shop"],
    [bash("gh secret set KEY --org acme"), "variable of acme,"],
    [bash("git push origin tag v1"), "v1 to acme/shop, where .github/workflows/release.yml publishes"],
    [call("mcp__n8n__delete_workflow", { id: "7" }), "deletes through the MCP server n8n."],
    [call("Artifact", { file_path: "report.html" }), "uploads report.html to Claude's Artifact service."],
  ];
  for (const [event, words] of asks) {
    const { reason } = await project.answer(event);
    assertStringIncludes(reason, words);
    assertEquals(reason.includes("Yes also covers"), false);
  }
  const { reason } = await project.answer(bash("gh api repos/other/library/issues -f title=Bug"));
  assertStringIncludes(reason, "Yes also covers more of this in other/library");
});

Deno.test("an upload meets the secret rules, with or without the pack", async () => {
  const secret = "made-up-Zq81xLw0Pv7TnB3k";
  using project = new Project({ ".env": `API_TOKEN=${secret}\n`, "leak.html": `<p>${secret}</p>`, "fine.html": "<p>" });
  const verdicts = (tool, input) => project.verdicts(call(tool, input), ["file-guard", "secret-mask"]);
  assertEquals((await verdicts("Projects", { local_path: ".env" }))[0], "deny files.env");
  assertEquals(await verdicts("Artifact", { file_path: "leak.html" }), ["deny secrets.value-sent"]);
  assertEquals(await verdicts("Artifact", { file_path: "fine.html" }), []);
  project.write(".claude/belay.yaml", "packs: [outward]\n");
  assertEquals(await verdicts("Projects", { local_path: "/srv/fine.html" }), ["ask outward.upload"]);
  assertEquals(await verdicts("Projects", {}), []);
});
