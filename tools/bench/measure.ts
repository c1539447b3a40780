import { pause } from "../../lib/host/files.ts";

/** One whole process to time: a shell command, as the client runs a hook. */
export interface Contender {
  command: string;
  cwd: string;
  env: Record<string, string>;
  /** The file that is its standard input. */
  input: string;
  /** Done before and after each run, off the clock. */
  before?(): void;
  after?(): void;
}

const WARM_UPS = 3;

/** The value that a share of the values lie below. */
export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
}

/** The middle value. */
export function median(values: readonly number[]): number {
  return percentile(values, 0.5);
}

/** Runs a contender once, under the program `prefix` if there is one, and gives the time and what it printed. */
export function runOnce(
  { command, cwd, env, input, before, after }: Contender,
  prefix: string[] = [],
): { ms: number; stdout: string; stderr: string } {
  const [program, ...args] = [...prefix, "/bin/sh", "-c", `exec < "$1"; ${command}`, "sh", input];
  before?.();
  const started = performance.now();
  const { code, stdout, stderr } = new Deno.Command(program, { args, cwd, env, clearEnv: true }).outputSync();
  const ms = performance.now() - started;
  after?.();
  const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (code) throw new Error(`${command} exited ${code}: ${err}`);
  return { ms, stdout: out, stderr: err };
}

/** The median, over the rounds, of one contender's time against another's in the same round. */
export function ratio(times: readonly number[], against: readonly number[], digits = 2): string {
  return median(times.map((ms, round) => ms / against[round])).toFixed(digits);
}

/** Each contender's time in each round. They are interleaved, so that the machine's moods fall on all alike. */
export function race(contenders: readonly Contender[], rounds: number): number[][] {
  const times = contenders.map((): number[] => []);
  for (let round = -WARM_UPS; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) {
      const { ms } = runOnce(contender);
      if (round >= 0) times[index].push(ms);
    }
  }
  return times;
}

/** A contender's peak resident memory in MB, by `time`, which must be installed. */
export function peakMemory(contender: Contender): number {
  const onMac = Deno.build.os === "darwin";
  const { stderr } = runOnce(contender, ["/usr/bin/time", ...onMac ? ["-l"] : ["-f", "%M maximum resident"]]);
  return Number(/(\d+) +maximum resident/.exec(stderr)?.[1]) * (onMac ? 1 : 1024) / 1e6;
}

/** A running process's resident memory in MB. */
export function memoryOf(pid: number): number {
  const { stdout } = new Deno.Command("ps", { args: ["-o", "rss=", "-p", String(pid)] }).outputSync();
  return Number(new TextDecoder().decode(stdout)) * 1024 / 1e6;
}

/** Waits, without using the processor, until something holds. */
export function waitUntil(holds: () => unknown, what: string): void {
  for (let waited = 0; !holds(); waited += 10) {
    if (waited > 20_000) throw new Error(`Gave up waiting until ${what}.`);
    pause(10);
  }
}
