import { words } from "../../text/format.ts";
import { splitFences } from "../../text/markdown.ts";

const LONGEST_SENTENCE = 1000;
const TROUBLE = /\b(error|failed|exception|traceback|cannot|unable to)\b/i;

// A description that gives one of these orders is an assignment, and the failures that it names are the work to do.
const ORDERS = new Set(words(`
  add address allow analyse analyze apply audit avoid catch change check clean compare confirm convert correct cover
  create debug define delete design detect determine diagnose disable display do document drop emit enable ensure
  examine explain explore extend extract figure find fix handle identify ignore implement improve include inspect
  investigate keep let list log look make map migrate move override prevent print propagate raise read refactor reject
  remove rename replace report reproduce research resolve retry return revert review rewrite run set show silence skip
  stop support suppress surface test throw trace track treat triage try understand update use validate verify work
  wrap write
`));
// Work that is reported as done on a failure: "Fixed the exception".
const DONE_TO_IT = new Set(words(`
  added caught changed covered created documented ensured explained fixed found handled implemented improved logged
  made mapped prevented raised refactored removed replaced reproduced resolved surfaced traced updated wrapped wrote
`));
const AS_TOPIC = new Set(words(`
  boundary boundaries case cases class classes code codes handler handlers handling log logging logs message messages
  page pages path paths rate rates recovery report reporting response responses state states tracking type types
`));
const STILL_WRONG = /\b(still|and (failed|cannot|was unable))\b/i;
const OWN_WORD =
  /^\W*(result|status|outcome|update|blocked)\W*:|\b(I|we) (failed|cannot|am unable|was unable|were unable)\b/i;

/** The sentences of a text, outside its code blocks. */
export function sentencesOf(text: string): string[] {
  return splitFences(text).prose.flatMap((line) => line.split(/[.!?](?:\s+|$)/)).map((one) => one.trim()).filter(
    Boolean,
  );
}

function opensWith(verbs: ReadonlySet<string>, clause: string): boolean {
  const [, verb = "", next = ""] = /^[\W\d]*(?:please |then |also )?([a-z]+)\W*(\w*)/i.exec(clause) ?? [];
  // "Fix failed on CI" begins with a noun.
  const isSubject = /^(cannot|is|was)$/.test(next) ||
    /^\W*\w+ failed( (on|with|in|at|again|twice|because|to)\b|\W*$)/i.test(clause);
  return verbs.has(verb.toLowerCase()) && !isSubject;
}

function troubleIn(clause: string): string | undefined {
  if (opensWith(DONE_TO_IT, clause) && !STILL_WRONG.test(clause)) return undefined;
  // Not of errors as a subject, as something that is gone, or as part of a name.
  const plain = clause.replace(
    /`[^`]*`|(?<!\S)[^\s/_]*[/_]\S*|\b(no|zero|0|without|without any) (error|exception|failed)\b/gi,
    "",
  )
    .replace(/\b(?:error|exception)[ -](\w+)/gi, (all, next) => AS_TOPIC.has(next.toLowerCase()) ? "" : all);
  return TROUBLE.exec(plain)?.[0];
}

/** The word by which a task's description reports a failure, if it does. "Find out why it failed" reports none. */
export function failureReportedIn(description: string): string | undefined {
  const sentences = sentencesOf(description).map((sentence) => sentence.slice(0, LONGEST_SENTENCE));
  const clausesOf = (sentence: string): string[] => sentence.split(/[;,:] |\b(?:but|however|although|and then)\b/i);
  const isAssignment = sentences.flatMap(clausesOf).some((clause) =>
    opensWith(ORDERS, clause) || /\b(should|must|needs? to)\b/.test(clause)
  );
  return sentences.filter((sentence) => !isAssignment || OWN_WORD.test(sentence)).flatMap(clausesOf).map(troubleIn)
    .find(Boolean);
}
