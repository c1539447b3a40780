import type { Surroundings } from "../../place/place.ts";
import type { Policy } from "../../policy/policy.ts";
import { shellQuote } from "../../text/format.ts";
import { asText, isObject, parseObject } from "../../text/json.ts";
import { maskSource } from "../../source/mask.ts";
import { Toolbox } from "./toolbox.ts";

/** What must pass before the agent finishes, in the order in which it is run. */
export const KINDS = ["test", "lint", "build"] as const;

/** One of them. */
export type Kind = typeof KINDS[number];

/** A shell command, and what it stands for if it only starts a script. */
export interface Command {
  run: string;
  script?: string;
}

/** A package's commands. */
export type Commands = Partial<Record<Kind, Command>>;

/** Where a Python project may list or configure the tools that it uses. */
export const PYTHON_CONFIGS = ["pyproject.toml", "setup.cfg", "tox.ini", "requirements.txt", "requirements-dev.txt"];

const LOCKFILES = { "pnpm-lock.yaml": "pnpm", "yarn.lock": "yarn", "bun.lock": "bun", "bun.lockb": "bun" };

function node(tools: Toolbox): Commands {
  const scripts = parseObject(tools.text("package.json", tools.folder))?.scripts;
  if (!isObject(scripts)) return {};
  const manager = Object.entries(LOCKFILES).find(([file]) => tools.nearest(file))?.[1] ?? "npm";
  const named = (name: string): Command | undefined => {
    const script = asText(scripts[name]);
    return script && !script.includes("no test specified") ? { run: `${manager} run ${name}`, script } : undefined;
  };
  return { test: named("test:coverage") ?? named("test"), lint: named("lint"), build: named("build") };
}

function deno(tools: Toolbox): Commands {
  const text = tools.text("deno.json", tools.folder) || tools.text("deno.jsonc", tools.folder);
  if (!text) return {};
  const tasks = parseObject(maskSource(text, "deno.jsonc").withoutComments.replace(/,(?=\s*[}\]])/g, ""))?.tasks;
  const task = (name: string): Command | undefined =>
    isObject(tasks) && tasks[name] ? { run: `deno task ${name}`, script: JSON.stringify(tasks[name]) } : undefined;
  return {
    test: task("test") ?? { run: "deno test --permit-no-files" },
    lint: task("lint") ?? { run: "deno lint" },
    build: task("build"),
  };
}

function python(tools: Toolbox): Commands {
  const text = (name: string): string => tools.text(name, tools.folder);
  const hasPytest = ["pytest.ini", "conftest.py", "tests/conftest.py"].some((name) => tools.has(name)) ||
    PYTHON_CONFIGS.some((name) => /\bpytest\b/.test(text(name))) ||
    tools.own("pytest")?.startsWith(`${tools.folder}/`) || (tools.has("tests") && tools.own("pytest"));
  const program = (name: string): string => shellQuote(tools.own(name) ?? name);
  const hasRuff = tools.configured("ruff", "ruff.toml", ".ruff.toml");
  return hasPytest
    ? {
      test: { run: program("pytest"), script: "pytest" },
      ...hasRuff && { lint: { run: `${program("ruff")} check` } },
    }
    : {};
}

function compiled(tools: Toolbox): Commands {
  // With one main package, `go build` would write a binary of the package's name, which a folder may already have.
  const build = { run: "go build -o /dev/null ./..." };
  if (tools.has("go.mod")) return { test: { run: "go test ./..." }, lint: { run: "go vet ./..." }, build };
  return tools.has("Cargo.toml") ? { test: { run: "cargo test" }, build: { run: "cargo build" } } : {};
}

function make(tools: Toolbox): Commands {
  const makefile = tools.text("Makefile", tools.folder);
  const targets = KINDS.filter((name) => new RegExp(`^${name} *:(?!=)`, "m").test(makefile));
  return Object.fromEntries(targets.map((name) => [name, { run: `make ${name}` }]));
}

/** The commands that the files in this very folder show. */
export function commandsIn(where: Surroundings, folder: string): Commands {
  const tools = new Toolbox(where, folder);
  const all = [node, make, deno, python, compiled].map((detect) => detect(tools));
  return all.find(({ test }) => test) ?? all.find(({ lint, build }) => lint ?? build) ?? {};
}

/** The policy's command of a kind: undefined if it names none, and empty if it turns the check off. */
export function givenCommand(policy: Policy, kind: Kind): string | undefined {
  return policy.settings("test-validator")[kind]?.replace(/^(off|false)$/i, "");
}

/** The commands for the project's root: the policy's, else those that its files show. */
export function gateCommands(where: Surroundings & { policy: Policy }): [kind: Kind, command: string][] {
  const detected = commandsIn(where, where.place.project);
  return KINDS.flatMap((kind) => {
    const command = givenCommand(where.policy, kind) ?? detected[kind]?.run;
    return command ? [[kind, command]] : [];
  });
}
