const FAMILIES: Readonly<Record<string, string>> = {
  egrep: "grep",
  fgrep: "grep",
  zgrep: "grep",
  ag: "rg",
  ack: "rg",
  mawk: "awk",
  nawk: "awk",
  bsdtar: "tar",
  nodejs: "node",
  tsx: "node",
  "ts-node": "node",
  zx: "node",
  ipython: "python",
  yarnpkg: "yarn",
  fdfind: "fd",
  k: "kubectl",
  kubecolor: "kubectl",
  tf: "terraform",
  luajit: "lua",
  "valkey-cli": "redis-cli",
  mariadb: "mysql",
  nerdctl: "docker",
  podman: "docker",
  "podman-compose": "docker-compose",
  pypy: "python",
};

/** The program whose ways another shares: `python3.12` is `python`, and Homebrew's `gsed` is `sed`. */
export function familyOf(program: string): string {
  if (Object.hasOwn(FAMILIES, program)) return FAMILIES[program];
  const match =
    /^(python|perl|ruby|php)[\d.]+$|^g(rm|cp|mv|sed|awk|tar|find|xargs|timeout|env|chmod|chown|grep|make|dd)$/.exec(
      program,
    );
  return match?.[1] ?? match?.[2] ?? program;
}
