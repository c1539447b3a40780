/** Whether a policy's text says `ask: deny`. It is read by eye, as the file may not parse. */
export function saysAskDeny(text: string): boolean {
  return /(^|^\{.*?|^ +(?="ask"))["']?\bask["']?\s*:\s*["']?deny\b/im.test(text);
}
