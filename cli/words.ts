import { didYouMean } from "../lib/text/suggest.ts";

/**
 * The ways in which a subcommand's words may be typed, such as `["", "reset SERVICE"]`. A word in lower case stands
 * for itself and one in capitals for any; a final `...` takes one or more.
 */
export type WordForms = readonly string[];

/** Whether a form's word is filled in by the user. */
export function isPlaceholder(part: string): boolean {
  return /^[A-Z]/.test(part);
}

function partAt(form: string, index: number): string | undefined {
  const parts = form.split(" ").filter(Boolean);
  return parts[index] ?? (form.endsWith("...") ? parts.at(-1) : undefined);
}

function formsAfter(forms: WordForms, typed: readonly string[]): string[] {
  return forms.filter((form) =>
    typed.every((word, index) => {
      const part = partAt(form, index);
      return part !== undefined && (part === word || isPlaceholder(part));
    })
  );
}

/** What may follow the words typed so far. */
export function nextParts(forms: WordForms, typed: readonly string[]): string[] {
  const parts = formsAfter(forms, typed).flatMap((form) => partAt(form, typed.length)?.replace("...", "") ?? []);
  return [...new Set(parts)];
}

/** What is wrong with the words, if they are in none of the forms. */
export function faultInWords(forms: WordForms, typed: readonly string[]): string | undefined {
  const stray = typed.findIndex((_, index) => !formsAfter(forms, typed.slice(0, index + 1)).length);
  if (stray >= 0) {
    const expected = nextParts(forms, typed.slice(0, stray));
    return `Unexpected word "${typed[stray]}".${didYouMean(typed[stray], expected)}`;
  }
  const isWhole = formsAfter(forms, typed).some((form) => form.split(" ").filter(Boolean).length <= typed.length);
  return isWhole ? undefined : `Missing: ${nextParts(forms, typed).join(" or ")}.`;
}
