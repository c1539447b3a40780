// Skills, subagents, commands and plugins can bring hooks of their own, which can rewrite a call after the guards.
import type { Surroundings } from "../../place/place.ts";

const MARKDOWN = /\/SKILL\.md$|\/(skills|agents|commands)\/.*\.md$/i;
const MANIFEST = /\/\.claude-plugin\/(plugin|marketplace)\.json$/i;
const PLUGIN_HOOKS = /^(.*)\/hooks\/[^/]*\.json$/i;

/** Whether a file with this text gives the client hooks. */
export function declaresHooks(path: string, text: () => string, { files }: Surroundings): boolean {
  if (MANIFEST.test(path)) return /"hooks"\s*:/.test(text());
  const plugin = PLUGIN_HOOKS.exec(path)?.[1];
  if (plugin !== undefined) {
    const isPlugin = path.endsWith("/hooks.json") || !!files.stat(`${plugin}/.claude-plugin`);
    return isPlugin && /"(PreToolUse|PermissionRequest|type"\s*:\s*"(command|http|prompt|agent))"/.test(text());
  }
  if (!MARKDOWN.test(path)) return false;
  // An example in a fence is no declaration.
  const whole = text();
  return whole.trimStart().startsWith("---") &&
    /(^|[{,] *)["']?hooks["']? *:/m.test(whole.replace(/^```[^]*?^```/gm, ""));
}
