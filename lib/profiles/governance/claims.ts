import { words } from "../../text/format.ts";
import { splitFences } from "../../text/markdown.ts";

// Before the keyword in its clause, these make it a denial, a wish, a condition or a question.
const NOT_ASSERTED =
  /\b(not|never|no|nothing|none|almost|nearly|partly|partially|half|hardly|if|when|once|until|unless|after|before|whether|how|where|why|what|which|sure|ensure|verify|check|confirm|will|would|should|must|can|could|may|might|needs?|wants?|get|please|mark|say)\b|n['’]t\b|['’]ll\b|\bto (be|have)\b/;
const ASSERTS =
  /(\b(is|are|was|were|been|am|have|has|had|i|we|they|all|now|and|got|looks|seems)|['’](s|re|m|ve))( (\w+ly|now|all|just|also|already|both))* $/;
const QUESTION = /^(is|are|was|were|has|have|did|does|do|can|could|will|would|should)\b/;
// "Logs are shipped to the server" says how a thing works. "The bug is fixed in the parser" has work for its subject.
const PRESENT_PASSIVE = /\b(is|are)( (\w+ly|all|also|then|always|often))* $/;
const HOW = /^( \w+ly)? (by|as|using|via|with|through)\b/;
const WORK = new Set(words(`
  all bug bugs change changes conflict conflicts error errors everything feature features fix fixes implementation issue
  issues it migration problem problems refactor task tasks work
`));
// As an adjective, or as "did": "a fixed seed", "has done its review".
const NOT_A_STATE = /^-|^ (price|width|point|size|number|cost|rate|length|amount|set|list|its|his|her|their)\b/;

function describes(before: string, keyword: string, after: string): boolean {
  if (!PRESENT_PASSIVE.test(before)) return false;
  const subject = before.replace(PRESENT_PASSIVE, "").match(/\w+/g) ?? [];
  const isRelative = subject.length > 1 && /^(that|which)$/.test(subject.at(-1) ?? "");
  const goesOn = /\w/.test(after) && !/^ (and|now|too|today|successfully|so)\b/.test(after);
  const isAction = /(ed|done)$/.test(keyword) && keyword !== "finished";
  return isRelative || (isAction && (HOW.test(after) || (goesOn && !subject.some((word) => WORK.has(word)))));
}

function isClaim(before: string, keyword: string, after: string): boolean {
  if (NOT_ASSERTED.test(before) || NOT_A_STATE.test(after) || describes(before, keyword, after)) return false;
  const endsClause = !/\w/.test(after.replace(/\b(now|too|today|successfully)\b/g, ""));
  const opensClause = !/\w/.test(before.replace(/\b(\w+ly|just|also)\b/g, ""));
  // "Complete the migration" is an order. "Fixed the migration" is a claim.
  if (keyword === "complete" && !endsClause) return ASSERTS.test(before) && !/\b(i|we|and|have|now) $/.test(before);
  return opensClause || ASSERTS.test(before) ||
    (endsClause && !/\b(a|an|the|it|this|be|to)\s$|\bwith \w+ $/.test(before));
}

/** The first of the keywords by which a text claims that work is complete. Code and quotations claim nothing. */
export function claimIn(text: string, keywords: readonly string[]): string | undefined {
  const prose = splitFences(text).prose.filter((line) => !/^\s*>/.test(line)).join("\n").toLowerCase().replace(
    /`[^`\n]*`|"[^"\n]*"|“[^“”\n]*”/g,
    " x ",
  ).replaceAll("*", "");
  const statements = prose.split(/(?<=[.!?])\s|\n/).map((sentence) => sentence.trim()).filter((sentence) =>
    !sentence.endsWith("?") && !QUESTION.test(sentence)
  );
  for (const clause of statements.flatMap((sentence) => sentence.split(/[,;:—(]| - |\bbut\b/))) {
    for (const keyword of keywords.map((word) => word.toLowerCase())) {
      for (let at = clause.indexOf(keyword); at >= 0; at = clause.indexOf(keyword, at + 1)) {
        const [before, after] = [
          clause.slice(Math.max(0, at - 200), at),
          clause.slice(at + keyword.length, at + keyword.length + 200),
        ];
        if (!/[\w/.-]$/.test(before) && !/^[\w/]|^\.\w/.test(after) && isClaim(before, keyword, after)) return keyword;
      }
    }
  }
}
