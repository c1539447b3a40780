import { withControlsSpelled } from "../../lib/text/terminal.ts";

/** Markup that is safe to put in a page. Only `html` and `verbatim` make it. */
export interface Markup {
  markup: string;
}

type Part = Markup | string | number | false | undefined | readonly Part[];

function rendered(part: Part): string {
  if (part === false || part === undefined) return "";
  if (typeof part === "object") return "markup" in part ? part.markup : part.map(rendered).join("");
  return withControlsSpelled(String(part)).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** A template in which every value is text, unless it is markup already. */
export function html(template: TemplateStringsArray, ...parts: Part[]): Markup {
  return { markup: template.reduce((whole, piece, at) => whole + rendered(parts[at - 1]) + piece) };
}

/** An element whose content a browser does not unescape: a style or a script. The content must be Belay's own. */
export function verbatim(tag: "style" | "script", content: string): Markup {
  return { markup: `<${tag}>${content}</${tag}>` };
}

/** Data for the page's script. No text in it can end the element. */
export function dataElement(id: string, data: unknown): Markup {
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return { markup: `<script type="application/json" id="${id}">${json}</script>` };
}
