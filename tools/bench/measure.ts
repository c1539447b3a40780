/** One whole process to time. */
export interface Contender {
  name: string;
  argv: string[];
  cwd: string;
  env: Record<string, string>;
  /** The file that is its standard input. */
  input: string;
}

const WARM_UPS = 3;

/** The middle value. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs a contender once under `sh`, as the client does, and gives the time and what it printed. */
export function runOnce(
  { argv, cwd, env, input }: Contender,
  prefix: string[] = [],
): { ms: number; stdout: string; stderr: string } {
  const args = ["-c", 'input=$1; shift; exec "$@" < "$input"', "sh", input, ...prefix, ...argv];
  const started = performance.now();
  const { code, stdout, stderr } = new Deno.Command("/bin/sh", { args, cwd, env, clearEnv: true }).outputSync();
  const result = {
    ms: performance.now() - started,
    stdout: new TextDecoder().decode(stdout),
    stderr: new TextDecoder().decode(stderr),
  };
  if (code) throw new Error(`${argv.join(" ")} exited ${code}: ${result.stderr}`);
  return result;
}

/** Median times, with the contenders interleaved so that the machine's moods fall on all alike. */
export function race(contenders: readonly Contender[], rounds: number): number[] {
  const times = contenders.map((): number[] => []);
  for (let round = -WARM_UPS; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) {
      const { ms } = runOnce(contender);
      if (round >= 0) times[index].push(ms);
    }
  }
  return times.map(median);
}
