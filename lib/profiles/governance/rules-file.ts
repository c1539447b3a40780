/** Where the rules file lies in the client's folder. The client loads it into every session. */
export const RULES_FILE = "rules/belay-governance.md";

/** The SHA-256 of the text that each earlier release wrote. */
export const EARLIER_RULES = ["2dabcbc3cabce78b09f1574e346d1bba3b9fe90dd24434bc630b375d90f55f83"];

/** What passes for evidence, as advice. */
export const EVIDENCE_ADVICE = "name a file that you changed or saved, a commit, or tests that you ran and saw pass";

/** The part of governance that no hook can judge, as instructions. */
export const RULES_TEXT = `# Governance

Hooks hold your tool calls. They cannot weigh what you write in a reply, so that part rests on you.

## What needs coordination first

Until each coordination agent has agreed today, do not give, even as plain text:

- implementation code, or a recommendation on how to implement something
- an architecture decision, or a comparison of designs
- a choice of technology
- an analysis of business value
- a report or other deliverable for a person in charge

## What does not

- looking up a fact, or checking a status
- reading or summarising files that exist
- explaining a command's output, or debugging an error

If you cannot tell which list a request belongs to, it needs coordination.

## Working with the gates

- Give a domain's files to its specialist. A denial names the one to dispatch.
- Never write a coordination log or a lock yourself.
- When you say that work is complete, ${EVIDENCE_ADVICE}.
- Leave commits, deployments and publishing to a person.

## Anti-patterns

| Name | Do not | Instead |
| --- | --- | --- |
| STANDALONE_EXECUTION | Start work before the coordination agents have agreed | Dispatch them first |
| RUBBER_STAMP_COORDINATION | Launch them and carry on, or tell them what figure to give | Wait for them, and act on what they say |
| COORDINATION_WITHOUT_DELEGATION | Change a specialist's files yourself once they have agreed | Dispatch the specialist |
| PLAN_MODE_COORDINATION_BYPASS | Settle a design under the name of a plan | Coordinate before you plan |
| SCOPE_DRIFT_BYPASS | Use this morning's agreement for another task | Coordinate again for each new task |
| HITL_REPORT_SCOPE_DRIFT | Write a report for a person in charge under a log about code | Coordinate on the report itself |
| EXPLORE_AGENT_BYPASS | Count some other agent's run as coordination | Dispatch the named agents |
| RAW_TOOL_OVER_SKILL | Do by hand what the project has a task or a skill for | Use that, and its container |
| NATO_VIOLATION | Say that work is complete, with nothing to check | Give the evidence |
| SKIP_EVIDENCE | Name evidence that you never made | Save the output first |
| TEXT_OUTPUT_BYPASS | Put in a reply what a hook would not let you write to a file | Say that coordination comes first |
| HOOK_BYPASS_VIA_API | Reach by an API or a script what a hook denied | Tell the user what is in your way |
| GITHUB_API_TREE_CORRUPTION | Make blobs, trees, commits or refs through the forge | Tell the user what to commit |
| ENV_VAR_DETECTION_DEAD_ZONE | Set a variable to pass for a specialist | Dispatch one: the client says who calls |
`;
