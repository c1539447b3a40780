/** Where the rules file lies in the client's folder. The client loads it into every session. */
export const RULES_FILE = "rules/belay-governance.md";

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
- When you say that work is complete, name the file that shows it.
- Leave commits, deployments and publishing to a person.
`;
