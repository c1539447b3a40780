import type { Surroundings } from "../../place/place.ts";
import type { Policy } from "../../policy/policy.ts";
import { shellQuote } from "../../text/format.ts";
import { asText, isObject, parseObject } from "../../text/json.ts";
import { Toolbox } from "./toolbox.ts";

/** The shell commands that must pass before the agent finishes. */
export interface GateCommands {
  test?: string;
  lint?: string;
  build?: string;
}

const LOCKFILES = { "pnpm-lock.yaml": "pnpm", "yarn.lock": "yarn", "bun.lock": "bun", "bun.lockb": "bun" };

function node(tools: Toolbox): GateCommands | undefined {
  const scripts = parseObject(tools.text("package.json"))?.scripts;
  if (!isObject(scripts)) return undefined;
  const manager = Object.entries(LOCKFILES).find(([file]) => tools.nearest(file))?.[1] ?? "npm";
  const script = (name: string): string | undefined =>
    asText(scripts[name]) && !String(scripts[name]).includes("no test specified")
      ? `${manager} run ${name}`
      : undefined;
  const last = (asText(scripts.test) ?? "").split("&&").at(-1) ?? "";
  const vitestCovers = /\bvitest\b/.test(last) &&
    tools.nearest("node_modules/@vitest/coverage-v8", "node_modules/@vitest/coverage-istanbul");
  const flags = last.includes("--coverage")
    ? ""
    : vitestCovers
    ? " --coverage --coverage.reporter=json-summary"
    : /\bjest\b/.test(last)
    ? " --coverage"
    : "";
  const plain = script("test") && script("test") + (flags && manager === "npm" ? " --" : "") + flags;
  return { test: script("test:coverage") ?? plain, lint: script("lint"), build: script("build") };
}

function deno(tools: Toolbox): GateCommands | undefined {
  const config = tools.text("deno.json") || tools.text("deno.jsonc");
  const task = (name: string): string | undefined =>
    new RegExp(`"${name}"\\s*:\\s*"`).test(config) ? `deno task ${name}` : undefined;
  return config
    ? { test: task("test") ?? "deno test --permit-no-files", lint: task("lint") ?? "deno lint", build: task("build") }
    : undefined;
}

function python(tools: Toolbox): GateCommands | undefined {
  if (!tools.configured("pytest", "pytest.ini", "conftest.py", "tests/conftest.py") && !tools.own("pytest")) {
    return undefined;
  }
  const program = (name: string): string => shellQuote(tools.own(name) ?? name);
  const covers = ["pyproject.toml", "requirements.txt", "requirements-dev.txt"].some((name) =>
    tools.text(name).includes("pytest-cov")
  );
  return {
    test: `${program("pytest")}${covers ? " --cov --cov-report=xml" : ""}`,
    lint: tools.configured("ruff", "ruff.toml", ".ruff.toml") && `${program("ruff")} check`,
  };
}

function compiled(tools: Toolbox): GateCommands | undefined {
  if (tools.nearest("go.mod")) return { test: "go test ./...", lint: "go vet ./...", build: "go build ./..." };
  if (tools.nearest("Cargo.toml")) return { test: "cargo test", build: "cargo build" };
}

function make(tools: Toolbox): GateCommands {
  const target = (name: string): string | undefined =>
    new RegExp(`^${name} *:(?!=)`, "m").test(tools.text("Makefile")) ? `make ${name}` : undefined;
  return { test: target("test"), lint: target("lint"), build: target("build") };
}

/** The policy's commands, else those that the project's files show. */
export function gateCommands(where: Surroundings & { policy: Policy }): [name: keyof GateCommands, command: string][] {
  const tools = new Toolbox(where, where.place.project);
  const detected = [node, make, deno, python, compiled].map((detect) => detect(tools)).find((found) => found?.test) ??
    node(tools) ?? make(tools);
  const given = where.policy.settings("test-validator");
  return (["test", "lint", "build"] as const).flatMap((name) => {
    const command = given[name] ?? detected[name];
    return command && !/^(off|false)$/i.test(command) ? [[name, command]] : [];
  });
}
