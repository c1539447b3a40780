import { assertEquals } from "@std/assert";
import { readEvent } from "../../lib/agents/claude/event.ts";
import { placeOf } from "../../lib/rules/places.ts";
import { judge } from "../../lib/runner/judge.ts";
import { bash, load } from "../support/project.ts";

/** The place of a command's last run, as `name (class)`. The command is only data. */
export async function placeIn(project, command) {
  const event = readEvent(project.payload(bash(command)), project.env);
  const { context } = await judge(load(["bash-guard"]), event, project.host);
  const place = placeOf(context.effects.findLast(({ kind }) => kind === "run"), context);
  return place ? place.name + (place.class ? ` (${place.class})` : "") : "";
}

/** Takes the place that each command must have, and reports all that differ. */
export async function expectPlaces(project, table) {
  const wrong = [];
  for (const [command, wanted] of Object.entries(table)) {
    const got = await placeIn(project, command);
    if (got !== wanted) wrong.push(`${command}: ${got} | not ${wanted}`);
  }
  assertEquals(wrong, []);
}

/** A kubeconfig, with a cluster of the same name for each context. */
export function kubeconfig(current, servers) {
  const entries = Object.entries(servers);
  return JSON.stringify({
    apiVersion: "v1",
    kind: "Config",
    "current-context": current,
    contexts: entries.map(([name]) => ({ name, context: { cluster: name } })),
    clusters: entries.map(([name, host]) => ({ name, cluster: { server: `https://${host}:6443` } })),
  });
}
