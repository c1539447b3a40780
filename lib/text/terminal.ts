// deno-lint-ignore-file no-control-regex
// Of a longer escape sequence only the first character goes, so that no words can hide inside one.
const STYLE_OR_MOVE = /(?:\x1b\[|\x9b)[\d;:?]{0,64}[A-Za-z]/g;
// Unicode's Bidi_Control is spelled out, as naming a property loads its tables at every start.
const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;

/** Text that cannot drive a terminal or reorder itself: no escape codes, controls or direction overrides. Lines stay. */
export function printable(text: string): string {
  return text.replace(STYLE_OR_MOVE, "").replace(/\r\n?/g, "\n").replace(CONTROL, "");
}

/** The same characters written out as `\u001b`, for where nothing may be lost: JSON, or a call that is to be approved. */
export function withControlsSpelled(text: string): string {
  return text.replace(CONTROL, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
