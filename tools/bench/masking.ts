import { credentialsIn } from "../../lib/secrets/credentials.ts";
import { secretsOfFile } from "../../lib/secrets/harvest.ts";
import { redact } from "../../lib/text/redact.ts";
import { valuesIn } from "../../lib/text/secret/values.ts";
import { median } from "./measure.ts";

const ROUNDS = 3;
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

function timeOf(work: (text: string) => unknown, unit: string, size: number): number {
  const text = unit.repeat(size / unit.length);
  return median(Array.from({ length: ROUNDS }, () => {
    const started = performance.now();
    work(text);
    return performance.now() - started;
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
