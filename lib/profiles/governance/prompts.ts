import { words } from "../../text/format.ts";
import { splitFences } from "../../text/markdown.ts";

// Orders that can only be carried out by changing the project, or by deciding its design.
const WORK = new Set(words(`
  add adjust architect automate build bump change clean commit complete configure convert correct create delete deploy
  design develop disable drop edit enable extend extract finish fix generate implement improve increase insert install
  integrate introduce make merge migrate modify move optimise optimize patch port provision redesign reduce refactor
  release remove rename reorganise reorganize replace resolve restructure revert rewrite scaffold set setup ship
  simplify split switch update upgrade wire write
`));
// What may stand before an order.
const LEAD_INS = [
  /^[\s\d.)*•-]+/,
  /^(ok(ay)?|yes|yeah|great|good|thanks|no|now|next|first|then|also|and|so|please|pls|just|\w+ly)\b[,.! ]*/,
  /^(can|could|would|will) (you|u)\b/,
  /^(i|we)( would|'d)? (want|need|like) (you )?to\b/,
  /^(let'?s|help (me|us)( to)?|go ahead and|try to|you (should|need to|must))\b/,
];
// After the verb, these show it to be a noun ("build fails") or an idiom ("make sure", "update me").
const NO_ORDER =
  /^\w+(?![ \w])|^\w+ (is|was|are|has|does|did|fail\w*|works?|looks|seems|error|status|sure|sense|me on|of|on|notes)\b|^(update me|move on)\b/;
// Only a verb takes these. Without one, the word may open a subject: "port 8080 is busy", "merge conflicts?".
const HAS_OBJECT = /^\w+ (the|an?|this|that|these|those|my|our|its?|them|all|some|every\w*|up|out)\b/;
const STATES =
  /^\w+( (?!that|which|what)\S+){1,2} (is|are|was|were|has|does|did|fails|failed|broke|says|exits|hangs)\b/;
const HAS_SUBJECT = /\b(i|we|they|he|she|would|will|can|could|should|to|is|are)\b|^(it|the|this|that)\b/;
const ASKS = /^(what|why|where|which|who|when|how|is|are|was|were|does|did|has|have|should|explain|tell me|show me)\b/;

/** A prompt's own sentences, in lower case, without code and quotations. */
export function sentencesOf(prompt: string): string[] {
  const prose = splitFences(prompt).prose.filter((line) => !/^\s*>/.test(line)).join("\n");
  return prose.toLowerCase().replaceAll("’", "'").replace(/`[^`\n]*`|"[^"\n]*"/g, "x").split(/(?<=[.!?])\s+|\n/)
    .map((sentence) => sentence.trim().slice(0, 1000));
}

function withoutLeadIns(clause: string): string {
  const shorter = LEAD_INS.reduce((text, leadIn) => text.replace(leadIn, "").trimStart(), clause);
  return shorter === clause ? clause : withoutLeadIns(shorter);
}

/** Whether a sentence asks to be told something. "Can you build it?" does not. */
export function isQuestion(sentence: string): boolean {
  return ASKS.test(withoutLeadIns(sentence));
}

/** The parts of a sentence that could each be an order. */
function clausesOf(sentence: string): string[] {
  // In "how do I build and deploy it?" only the opening can be one, and in "it would run and create two" no verb is.
  if (isQuestion(sentence) || sentence.endsWith("?")) return [sentence];
  return sentence.split(/[,;] /).flatMap((part) =>
    HAS_SUBJECT.test(withoutLeadIns(part).split(" and ")[0]) ? part : part.split(/ and | then /)
  );
}

function isOrder(clause: string, besideQuestion: boolean): boolean {
  const order = withoutLeadIns(clause);
  if (!WORK.has(order.split(" ", 1)[0]) || NO_ORDER.test(order)) return false;
  const isRequest = /\b(please|pls|you|u|let'?s)\b/.test(clause.slice(0, -order.length));
  return isRequest || HAS_OBJECT.test(order) || !(besideQuestion || STATES.test(order));
}

/** Whether a prompt asks for one of these agents to be run. A bare mention is not enough. */
export function invokesAgent(prompt: string, agents: readonly string[]): boolean {
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z0-9]+/g, " ");
  const text = plain(prompt);
  const verb = text.search(/\b(invoke|run|rerun|launch|dispatch|start|ask|consult|use|have|get)\b/);
  return verb >= 0 && agents.some((agent) => text.includes(plain(agent), verb));
}

/** Whether a prompt plainly orders work. In doubt it does not, as each write is gated anyway. */
export function ordersWork(prompt: string): boolean {
  if (/^\s*@[\w:-]+\s*$/.test(prompt)) return true;
  const sentences = sentencesOf(prompt);
  const asks = sentences.some((sentence) => sentence.endsWith("?"));
  return sentences.flatMap(clausesOf).some((clause) => isOrder(clause, asks));
}
