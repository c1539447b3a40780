import { splitFences } from "../../text/markdown.ts";

// Blocks that show commands, output or data are no implementation.
const NOT_CODE = /^(|text|txt|plain(text)?|console|output|log|sh|bash|shell|zsh|json|csv|md|markdown)$/;

/** Whether a prompt asks for one of these agents to be run. A bare mention is not enough. */
export function invokesAgent(prompt: string, agents: readonly string[]): boolean {
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z0-9]+/g, " ");
  const text = plain(prompt);
  const verb = text.search(/\b(invoke|run|rerun|launch|dispatch|start|ask|consult|use)\b/);
  return verb >= 0 && agents.some((agent) => text.includes(plain(agent), verb));
}

/** Whether a prompt only asks for information. "Help me build it" asks for work. */
export function isInformational(prompt: string): boolean {
  const text = prompt.trim().toLowerCase();
  return /^\/?(help|status|continue)( please)?[.?!]*$|^\/(help|clear|status|compact)\b/.test(text) ||
    (text.length < 300 &&
      /^(what\b[^.?!\n]*\bshould\b[^.?!\n]*\??|(what|why|where|which|who|when|how|is|are|does|did)\b[^.?!\n]*\?|(show( me)?|check)( the)?( \w+)? status[.?]?)$/
        .test(text));
}

/** The words by which a text speaks of a report for a person in charge; none if it does not. */
export function reportWords(text: string): string[] {
  const audience = text.toLowerCase().match(/\b(hitl|manager|management|executive|stakeholder)/g);
  return audience && /\breports?\b/i.test(text) ? [...new Set(audience), "report"] : [];
}

/** Whether a reply holds a block of implementation code. */
export function givesCode(reply: string): boolean {
  return splitFences(reply).blocks.some(({ language, lines }) =>
    !NOT_CODE.test(language) && lines.some((line) => line.trim())
  );
}
