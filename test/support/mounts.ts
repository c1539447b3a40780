/** Whether this process may make a mount namespace of its own: root on Linux. */
export const CAN_MOUNT = Deno.build.os === "linux" && Deno.uid() === 0 &&
  new Deno.Command("unshare", { args: ["-m", "true"] }).outputSync().success;

/** The start of a command line that runs the rest after `script`, whose mounts no other process sees. */
export function afterMounting(script) {
  return ["unshare", "-m", "sh", "-ec", `${script}; exec "$@"`, "sh"];
}
