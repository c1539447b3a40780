import { words } from "../../text/format.ts";
import { isQuestion, sentencesOf } from "./prompts.ts";

const AUDIENCE = "hitl|managers?|management|executives?|stakeholders?|leadership";
const REPORT_FOR = new RegExp(
  `\\breports?\\b.{0,60}\\b(for|to) ((my|our|the|senior|upper) )*(${AUDIENCE})\\b(?! (page|role|view))`,
);
const THEIR_REPORT = new RegExp(
  `(?:^|(\\w+) )(?:${AUDIENCE})(?:'s?)?(?: (?!and|to|can|will)[\\w-]+)? reports?\\b(?: (\\w+))?`,
);
const DETERMINERS = new Set(
  words("a an the my our your this that weekly monthly quarterly daily short brief final new write prepare draft"),
);
const SOFTWARE = new Set(
  words("page pages screen view component endpoint api button form table query class module generator bug export"),
);

/** Whether a prompt asks for a report to a person in charge. A package manager is none, and a report page is software. */
export function asksForReport(prompt: string): boolean {
  return sentencesOf(prompt).some((sentence) => {
    if (isQuestion(sentence)) return false;
    const [theirs, before = "the", after = ""] = THEIR_REPORT.exec(sentence) ?? [];
    if (SOFTWARE.has(after || (/\breports? (\w+)/.exec(sentence)?.[1] ?? ""))) return false;
    return REPORT_FOR.test(sentence) || (!!theirs && (DETERMINERS.has(before) || theirs.includes("hitl")));
  });
}

/** The words of a task by which its log covers a report for a person in charge; none if it names no such report. */
export function reportWords(text: string): string[] {
  const audience = text.toLowerCase().match(new RegExp(`\\b(${AUDIENCE})\\b`, "g"));
  return audience && asksForReport(text) ? [...new Set(audience), "report"] : [];
}
