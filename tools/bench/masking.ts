import { cpuUsage } from "node:process";
import { realHost } from "../../lib/host/mod.ts";
import { walkTree } from "../../lib/paths/walk.ts";
import { credentialsIn } from "../../lib/secret-detection/credentials.ts";
import { secretsOfFile } from "../../lib/secret-detection/named-values.ts";
import type { JsonObject } from "../../lib/text/json.ts";
import { redact } from "../../lib/secret-detection/redact.ts";
import { valuesIn } from "../../lib/secret-detection/values.ts";
import { ROOT } from "../build/deno.ts";
import { median, race, ratio } from "./measure.ts";
import { CALLS, passing, PEER, Site } from "./site.ts";

const [ROUNDS, CALL_ROUNDS] = [5, 50];
const [SMALL, LARGE] = [100_000, 1_000_000];
const KNOWN = Array.from(
  { length: 20 },
  (_, index) => ({ name: `KEY_${index}`, value: `${index}Zq7/made-up+${index}` }),
);

/** Ordinary text, and then texts that start one of the searches again and again without ending it. */
const UNITS: Readonly<Record<string, string>> = {
  "source code": '  const token = await fetchToken("https://example.com/a%20b", { retries: 3 });\n',
  "one letter": "a",
  "spaces": " ",
  "a known secret": `${KNOWN[0].value} `,
  "starts of tokens": "eyJaaaaaaaa-sk-",
  "starts of URLs": "a://b:c",
  "names of secrets": "password=",
  "openings of keys": `${"-".repeat(5)}BEGIN PRIVATE KEY${"-".repeat(5)}`,
  "escapes": "\\n%41\\\\",
  "open quotes": "a=\"$('",
  "heredocs": "cat <<a\n",
};

const WORK: Readonly<Record<string, (text: string) => unknown>> = {
  "Mask": (text) => [valuesIn(text, KNOWN), credentialsIn(text)],
  "Learn": (text) => secretsOfFile(".env", text),
  "Redact": redact,
};

function filled(unit: string, size: number): string {
  return unit.repeat(size / unit.length);
}

/** Processor time in ms, which other work on the machine hardly moves. */
function timeOf(work: (text: string) => unknown, unit: string, size: number): number {
  const text = filled(unit, size);
  return median(Array.from({ length: ROUNDS }, () => {
    const started = cpuUsage();
    work(text);
    const { user, system } = cpuUsage(started);
    return (user + system) / 1000;
  }));
}

/** What the searches for secrets cost on 100 KB, and on ten times as much. Linear time gives about 10. */
export function masking(): string[][] {
  return [
    ["Text", ...Object.keys(WORK).flatMap((name) => [`${name} 100 KB: ms`, "1 MB: × that"])],
    ...Object.entries(UNITS).map(([name, unit]) => [
      name,
      ...Object.values(WORK).flatMap((work) => {
        const small = timeOf(work, unit, SMALL);
        return [small.toFixed(1), (timeOf(work, unit, LARGE) / small).toFixed(1)];
      }),
    ]),
  ];
}

/** How many masks the shapes would make in the test toolchain's packages, which hold no secret. */
export function falseMasks(): string[][] {
  const { files } = realHost();
  const root = Deno.realPathSync(`${ROOT}/.tools/toolchain/node_modules`);
  let [count, characters, masks] = [0, 0, 0];
  for (const path of walkTree(files, root, Infinity, () => false)) {
    const text = Deno.lstatSync(path).isFile ? Deno.readTextFileSync(path) : "\0";
    if (text.includes("\0")) continue;
    count++;
    characters += text.length;
    masks += credentialsIn(text).length;
  }
  return [["Text files", "MB", "Masks"], [count, Math.round(characters / 1e6), masks].map(String)];
}

/** What masking adds to a call through the resident process, in a project whose `.env` holds twenty secrets. */
export function maskedCalls(): string[][] {
  const files = { ".env": KNOWN.map(({ name, value }) => `API_${name}=${value}\n`).join("") };
  using on = new Site("core", files).serving();
  using off = new Site("core", { ...files, ".claude/belay.yaml": "hooks: { secret-mask: off }" }).serving();
  const after = (size: number): JsonObject => ({
    ...CALLS.Bash,
    hook_event_name: "PostToolUse",
    tool_response: { stdout: filled(UNITS["source code"], size), stderr: "" },
  });
  const events = {
    "Before a Bash call": CALLS.Bash,
    "Before an Edit": {
      ...CALLS.Edit,
      tool_input: { ...CALLS.Edit.tool_input as JsonObject, new_string: "a longer line" },
    },
    "After 1 KB of output": after(1000),
    "After 30 KB of output": after(30_000),
  };
  const rows = Object.entries(events).map(([name, event]) => {
    const contenders = [on.given(CALLS.Bash, `exec ${PEER}`), off.given(event), on.given(event)];
    const [peer, without, masked] = race(contenders.map(passing), CALL_ROUNDS);
    return [name, median(masked).toFixed(1), ratio(masked, without, 2), ratio(masked, peer, 3)];
  });
  return [["With masking", "ms", "× without", "× cc-safety-net"], ...rows];
}
