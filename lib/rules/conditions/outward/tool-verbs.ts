// What an MCP tool does to the outside, as far as its name tells.
import { wordsOfTool } from "../../../event/mcp.ts";
import { words } from "../../../text/format.ts";

/** Each deed's verbs. Two words stand for a verb that is harmless with other objects. */
const DEEDS = {
  deletes: words("delete remove destroy drop purge terminate wipe"),
  merges: words("merge accept_mr"),
  deploys: words("deploy redeploy rollback create_deployment trigger_deploy"),
  publishes: words("publish unpublish create_release"),
  "runs a workflow": words("run_workflow trigger_workflow dispatch_workflow run_trigger"),
  sends: words("send post_message add_message post_tweet create_tweet reply_to_thread reply_email forward_email"),
};
const READS = words("get list read search find view describe fetch query check validate preview download");
const WRITES = words("create add update edit write set save push submit reply comment");
/** A name that ends in one of these only looks, or types on this machine: `deploy_status`, `send_keys`. */
const QUIET_ENDINGS = [...READS, ...words("status logs info history keys input")];
/** What is easily put back once it is deleted. */
const TRIFLES = words("label labels reaction assignee assignees reviewer reviewers cache breakpoint");

function wordsOf(tool: string): string[] {
  return wordsOfTool(tool).join(" ").replace(/merge requests?/g, "mr").split(" ");
}

/** What the first verb in a tool's name does, as "deletes", if that is one of the outward deeds. */
export function deedOf(tool: string): string | undefined {
  const all = wordsOf(tool);
  const last = all.at(-1) ?? "";
  for (const [at, word] of all.entries()) {
    const pair = `${word}_${all[at + 1]}`;
    const deed = Object.entries(DEEDS).find(([, verbs]) => verbs.includes(word) || verbs.includes(pair))?.[0];
    if (deed === "deletes") return TRIFLES.includes(last) ? undefined : deed;
    // `send_draft` sends one, where `send_message_draft` saves one.
    const savesDraft = last === "draft" && all[at + 1] !== last;
    if (deed) return QUIET_ENDINGS.includes(last) || savesDraft ? undefined : deed;
    if (READS.includes(word) || WRITES.includes(word)) return undefined;
  }
}

/** Whether the first verb in a tool's name writes something. */
export function writes(tool: string): boolean {
  return WRITES.includes(wordsOf(tool).find((word) => READS.includes(word) || WRITES.includes(word)) ?? "");
}
