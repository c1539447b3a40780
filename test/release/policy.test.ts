import { assert, assertEquals } from "@std/assert";
import { bash, call, write } from "../support/project.ts";
import { assertHolds, assertReply, pinned, pinnedWith } from "./pinned.ts";
import { dispatch } from "./scenes.ts";
import { on, ran, SILENCE, stop } from "./site.ts";

pinned("a policy that uses every key is sound, and the examples of its rules hold", async (site, release) => {
  const builtIn = await site.report("test");
  site.write(".claude/belay.yaml", release.read("policy.yaml"));
  const { passed, ...faults } = await site.report("test");
  assertHolds(faults, { failed: 0, failures: [], problems: [] });
  assert(passed > builtIn.passed, "The policy's own examples were not tried.");
  const rules = Object.fromEntries((await site.report("rules", "--all")).map((rule) => [rule.id, rule]));
  assertHolds(rules, {
    "team.prod-deploy": {
      decision: "deny",
      reason: "Production deploys go through CI.",
      instead: "Open a pull request.",
      adr: "ADR-1",
      catastrophic: true,
      locked: true,
      layer: "project",
    },
    "team.remote-purge": { decision: "deny", locked: true },
    "team.migrations": { decision: "warn", locked: false },
    "git.clean": { decision: "off" },
    "serverless.key-pattern": { decision: "deny" },
  });
});

pinned("that policy's exceptions and settings decide calls", async (site, release) => {
  site.write(".claude/belay.yaml", release.read("policy.yaml"));
  const read = (path) => call("Read", { file_path: site.path(path) });
  const cases = [
    ["bash-guard", bash("jobctl drain mail"), "deny", "team.drain"],
    ["bash-guard", bash("jobctl drain sandbox; jobctl drain mail-old; git clean -f; rm -r generated"), "pass"],
    ["bash-guard", bash("git push --force origin release/1"), "deny", "git.force-push"],
    ["file-guard", read("payroll/may.csv"), "deny", "team.payroll"],
    ["file-guard", read("payroll/README.md"), "pass"],
    ["file-guard", read("scratch/payroll/may.csv"), "pass"],
    ["file-guard", write("notes.md"), "deny", "workflow.scope"],
    ["cooldown-guard", bash("pgctl promote; docker restart vault"), "deny", "postgres", "vault"],
    ["tdd-guard", write("src/cart.rb"), "deny", "spec/cart_spec.rb"],
    ["tdd-guard", bash("echo 1 > lib/cart.rb; echo 1 > src/vendor/cart.rb"), "pass"],
    ["coordination-gate", write("src/cart.rb"), "deny", "reviewer"],
    ["delegation-guard", write("charts/values.yaml"), "deny", "chart-keeper"],
    ["pdca-cycle", ran(dispatch("writer", "Write")), "pass", "the limit is 1"],
    ["evidence-gate", stop("The migration is landed."), "block", "proof/shop"],
    ["prompt-enrichment", on("UserPromptSubmit", { prompt: "go" }), "pass", "https://tracker.invalid/"],
  ];
  for (const [hook, event, ...expected] of cases) assertReply(await site.hooks(hook, event), ...expected);
  assertEquals(await site.hooks("session-report", stop()), { decision: "pass", text: "" });
});

pinnedWith({ scene: "undo" }, "its settings for scripts, secrets and undo have their effect", async (site, release) => {
  site.write(".claude/belay.yaml", release.read("policy.yaml"));
  for (const name of ["rotate", "other"]) site.write(`scripts/${name}.sh`, "jobctl drain mail\n");
  site.commit();
  assertReply(await site.hooks("bash-guard", bash("sh scripts/rotate.sh")), "pass");
  assertReply(await site.hooks("bash-guard", bash("sh scripts/other.sh")), "deny", "team.drain");

  Object.assign(site.env, { SHOP_PIN: "made-up-4711-pin", DEMO_TOKEN: "made-up-0815-demo" });
  const shown = (stdout) => site.hooks("secret-mask", ran(bash("shopctl show", { tool_response: { stdout } })));
  assertReply(await shown(site.env.SHOP_PIN), "pass", "SHOP_PIN");
  assertEquals(await shown(site.env.DEMO_TOKEN), SILENCE);

  for (const name of ["a", "b", "c"]) {
    for (const folder of ["raw", "clean"]) site.write(`data/${folder}/${name}.csv`, name);
  }
  assertEquals(await site.hooks("undo", bash("rm data/raw/*.csv")), SILENCE);
  assertReply(await site.hooks("undo", bash("rm data/clean/*.csv")), "deny", "undo.cannot-keep");
});
