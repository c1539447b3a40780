import { words } from "../../text/format.ts";
import type { Call } from "../call.ts";

/** The programs whose handler says all that they do with their operands. Any other is also taken to read them. */
export const FULLY_KNOWN: ReadonlySet<string> = new Set(words(`
  : [ apply_patch applypatch arch asdf ash at awk aws aws-vault base32 base64 basename basenc bash bat batcat batch
  builtin bun bundle bunx bunzip2 busybox bzcat bzip2 caffeinate cargo cat cd chamber chattr chflags chgrp chmod
  chown chronic chroot chrt cksum cmd.exe cmp colordiff column comm command conda corepack cp cross-env csh curl cut
  dash dd del-cli deno devbox diff direnv dirname ditto doas docker docker-compose doppler dos2unix dotenv dotenvx
  du eatmydata echo ed emacs env envsubst ex exec expand fakeroot fallocate false fd file find fish flock fmt fold
  gcloud gh git git-branch git-checkout git-clean git-push git-reset git-restore git-stash go gosu grep gsutil
  gunzip gzip hd head hexdump http https hub iconv infisical install ionice join jq k3s ksh kubectl less link ln
  look ls lsof ltrace mail make md5sum microk8s mise mkdir mksh mktemp more most mv nano nc ncat netcat nice
  nix-shell nl nocorrect node noglob nohup npm npx nsenter nvim oc od op openssl parallel paste patch pbcopy pdm
  perl php pipenv pipx pkexec pnpm pnpx poetry popd powershell powershell.exe pr printenv printf proxychains
  proxychains4 pushd pwd pwsh pwsh.exe pyenv python rbash rbenv rclone readlink realpath rev rg rimraf rm rmdir
  rsync ruby run0 runuser s3cmd scp screen script sdiff sed sendmail seq setfacl setsid sftp sh sha1sum sha256sum
  sha512sum shasum shred sleep socat sort sponge srm ssh ssh-add ssh-copy-id ssh-keygen sshpass stat stdbuf strace
  strings su su-exec sudo sudoedit systemd-run tac tail tar taskset tcsh tee telnet test time timeout tmux torsocks
  touch toybox tr trash trash-put tree true truncate type unbuffer uniq unix2dos unlink unshare unxz unzip uuencode
  uv uvx valgrind vi view vim watch wc wget whereis which wsl xargs xclip xcrun xh xsel xvfb-run xxd xz xzcat yarn
  yash yq zcat zip zless zsh
`));

// A program that is handed a key or a config in one of these ways uses it, and does not show it.
const USES_FILE =
  /^(-i|-e|--?[\w-]*(env|key|cert|config|credential|identity|var-file|ignore|exclude|secret|auth)[\w-]*)$/i;

/** A program that Belay does not know in full is taken to read each existing file that it is given. */
export function readOperands(call: Call): void {
  if (call.run.remote) return;
  const given = call.operands.filter((operand, index) =>
    /^[^\n]{1,300}$/.test(operand) && !USES_FILE.test(call.args[call.line.positions[index] - 1] ?? "")
  );
  call.touch("read", given.filter((path) => call.analysis.files.stat(call.absolute(path))?.kind === "file"));
}
