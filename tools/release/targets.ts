/** A platform that Belay is released for. */
export interface Target {
  name: string;
  /** Deno's name for it. */
  triple: string;
  /** The npm package of its runtime, under `@deno/`. */
  runtime: string;
}

const TARGETS: readonly Target[] = [
  { name: "linux-x64", triple: "x86_64-unknown-linux-gnu", runtime: "linux-x64-glibc" },
  { name: "linux-arm64", triple: "aarch64-unknown-linux-gnu", runtime: "linux-arm64-glibc" },
  { name: "darwin-x64", triple: "x86_64-apple-darwin", runtime: "darwin-x64" },
  { name: "darwin-arm64", triple: "aarch64-apple-darwin", runtime: "darwin-arm64" },
];

// An ELF file's e_machine, and a 64-bit Mach-O file's cputype.
const FORMATS: readonly { os: string; magic: number; cpuAt: number; cpus: Record<number, string> }[] = [
  { os: "linux", magic: 0x464c457f, cpuAt: 18, cpus: { 62: "x64", 183: "arm64" } },
  { os: "darwin", magic: 0xfeedfacf, cpuAt: 4, cpus: { 7: "x64", 12: "arm64" } },
];

/** The named targets; all of them if none is named. `host` is this machine's. */
export function targetsNamed(names: readonly string[]): readonly Target[] {
  if (!names.length) return TARGETS;
  return names.map((name) => {
    const target = TARGETS.find((one) => name === "host" ? one.triple === Deno.build.target : one.name === name);
    if (!target) throw new Error(`"${name}" is not one of host, ${TARGETS.map((one) => one.name).join(", ")}.`);
    return target;
  });
}

/** Throws unless the file's header says that it is a binary for the target. */
export function checkArchitecture(path: string, target: Target): void {
  using file = Deno.openSync(path);
  const header = new DataView(new ArrayBuffer(20));
  file.readSync(new Uint8Array(header.buffer));
  const format = FORMATS.find(({ magic }) => magic === header.getUint32(0, true));
  const found = format && `${format.os}-${format.cpus[header.getUint16(format.cpuAt, true)] ?? "unknown"}`;
  if (found !== target.name) {
    throw new Error(`${path} should be a binary for ${target.name}, and is ${found ? `one for ${found}` : "none"}.`);
  }
}
