# Programs that run the command in their arguments.
sudo:
  handler: sudo
  operands: by-handler
  abbreviations: true
  options_end: 1
  options: |
    -u, --user USER
    -g, --group GROUP
    --host HOST
    -p, --prompt PROMPT
    -C, --close-from FROM
    -D, --chdir DIR
    -R, --chroot CHROOT
    -r, --role ROLE
    -t, --type TYPE
    -T VALUE
    -U VALUE
    -s, --shell
    -i, --login
    -e, --edit
    -l, --list
    -E, --preserve-env[=ENV]
    -n, --non-interactive
    -H
    -S
    -b
    -k
  secret_input: [-S]
  examples:
    - { run: sudo -u deploy FOO=1 ls, does: ls }
doas:
  operands: command
  options_end: 1
  options: |
    -u VALUE
    -C VALUE
pkexec:
  operands: command
  options_end: 1
  options: |
    --user USER
su, runuser:
  handler: su
  operands: by-handler
  abbreviations: true
  options: |
    -c, --command, --session-command COMMAND
    -s, --shell SHELL
    -g, --group GROUP
    -G, --supp-group GROUP
    -u, --user USER
    -l, --login
gosu, su-exec, taskset, chrt:
  operands: [text, command]
  options_end: 1
env:
  names: [genv]
  handler: env
  operands: by-handler
  abbreviations: true
  options_end: 1
  options: |
    -u, --unset UNSET
    -C, --chdir DIR
    -S, --split-string STRING
    -P VALUE
    -a, --argv0 ARGV0
    -i, --ignore-environment
cross-env:
  handler: cross-env
  operands: by-handler
command:
  handler: command
  operands: by-handler
  options_end: 1
  options: |
    -p
    -v
    -V
exec:
  operands: command
  options_end: 1
  options: |
    -a VALUE
builtin, noglob, nocorrect, nohup, setsid, run0, busybox, toybox, unbuffer, chronic:
  operands: command
  options_end: 1
ltrace, valgrind, unshare, fakeroot, eatmydata, arch, xcrun, xvfb-run, wsl:
  operands: command
  options_end: 1
proxychains, proxychains4, torsocks, corepack, microk8s, k3s:
  operands: command
  options_end: 1
timeout:
  names: [gtimeout]
  operands: [text, command]
  abbreviations: true
  options_end: 1
  options: |
    -s, --signal SIGNAL
    -k, --kill-after AFTER
  examples:
    - { run: timeout -k 5 30 ls -l, does: ls -l }
chroot:
  operands: [text, command]
  options_end: 1
  options: |
    --userspec USERSPEC
    --groups GROUPS
nice:
  operands: command
  abbreviations: true
  options_end: 1
  options: |
    -n, --adjustment ADJUSTMENT
ionice:
  operands: command
  abbreviations: true
  options_end: 1
  options: |
    -c, --class CLASS
    -n, --classdata CLASSDATA
stdbuf:
  operands: command
  abbreviations: true
  options_end: 1
  options: |
    -i, --input FILE
    -o, --output OUTPUT
    -e, --error ERROR
time:
  operands: command
  options_end: 1
  options: |
    -f, --format FORMAT
    -o, --output OUTPUT
    -p
    -v
caffeinate:
  operands: command
  options_end: 1
  options: |
    -t VALUE
    -w VALUE
strace:
  operands: command
  options_end: 1
  options: |
    -o VALUE
    -e VALUE
    -p VALUE
    -s VALUE
    -u VALUE
    -E VALUE
nsenter:
  operands: command
  options_end: 1
  options: |
    -t, --target TARGET
systemd-run:
  operands: command
  options_end: 1
  options: |
    -u, --unit UNIT
    -p, --property PROPERTY
    --uid UID
    -E, --setenv SETENV
dotenv:
  operands: command
  options_end: 1
  options: |
    -e VALUE
    -v VALUE
    -f VALUE
flock:
  handler: flock
  operands: by-handler
  options_end: 2
  options: |
    -w, --timeout, --wait SECONDS
    -E VALUE
    -c, --command COMMAND
watch:
  handler: watch
  operands: by-handler
  abbreviations: true
  options_end: 1
  options: |
    -n, --interval SECONDS
    -x, --exec
    -d, --differences[=DIFFERENCES]
script:
  handler: script
  operands: by-handler
  options: |
    -c, --command COMMAND
at, batch:
  handler: shell-input
  operands: by-handler
screen:
  handler: screen
  operands: by-handler
  options_end: 1
  options: |
    -S VALUE
    -c VALUE
    -t VALUE
    -T VALUE
tmux:
  handler: tmux
  operands: by-handler
xargs:
  names: [gxargs]
  handler: xargs
  operands: by-handler
  abbreviations: true
  options_end: 1
  options: |
    -I VALUE
    -J VALUE
    -i, --replace[=REPLACE]
    -n, --max-args ARGS
    -L VALUE
    -l, --max-lines[=LINES]
    -P, --max-procs PROCS
    -s, --max-chars CHARS
    -d, --delimiter DELIMITER
    -E VALUE
    -e, --eof[=EOF]
    -a, --arg-file FILE
    -R VALUE
    -S VALUE
    -0, --null
    -r, --no-run-if-empty
    -t, --verbose
parallel:
  handler: parallel
  operands: by-handler
  options_end: 1
  options: |
    -j, --jobs JOBS
    -I VALUE
    -n, --max-args ARGS
    -N VALUE
    -S, --sshlogin SSHLOGIN
    -a, --arg-file FILE
    --results RESULTS
    --joblog JOBLOG
    --timeout SECONDS
    --delay DELAY
    --colsep COLSEP
    --halt HALT
    -q, --quote
    --dry-run
