# Programs that run the command in their arguments.
sudo:
  handler: sudo
  operands: command
  abbreviations: true
  options_end: 1
  options: |
    -u, --user USER
    -g, --group GROUP
    -h, --host HOST
    -p, --prompt PROMPT
    -C, --close-from NUM
    -D, --chdir DIRECTORY
    -R, --chroot DIRECTORY
    -r, --role ROLE
    -t, --type TYPE
    -T, --command-timeout TIMEOUT
    -U, --other-user USER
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
    -u USER
    -C CONFIG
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
    -w, --whitelist-environment LIST
gosu, su-exec, taskset, chrt:
  operands: [text, command]
  options_end: 1
env:
  names: [genv]
  handler: env
  operands: command
  abbreviations: true
  options_end: 1
  options: |
    -u, --unset NAME
    -C, --chdir DIR
    -S, --split-string S
    -P VALUE
    -a, --argv0 ARGV0
    -i, --ignore-environment
    --block-signal[=SIG]
    --default-signal[=SIG]
    --ignore-signal[=SIG]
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
    -a NAME
builtin, noglob, nocorrect, nohup, setsid, run0, busybox, toybox, unbuffer, chronic:
  operands: command
  options_end: 1
unshare:
  operands: command
  options_end: 1
  options: |
    -m, --mount[=FILE]
    -u, --uts[=FILE]
    -i, --ipc[=FILE]
    -n, --net[=FILE]
    -p, --pid[=FILE]
    -U, --user[=FILE]
    -C, --cgroup[=FILE]
    -T, --time[=FILE]
    --map-user UID|NAME
    --map-group GID|NAME
    --kill-child[=SIGNAME]
    --mount-proc[=DIR]
    --propagation SLAVE|SHARED|PRIVATE|UNCHANGED
    --setgroups ALLOW|DENY
    -R, --root DIR
    -w, --wd DIR
    -S, --setuid UID
    -G, --setgid GID
    --monotonic OFFSET
    --boottime OFFSET
ltrace, valgrind, fakeroot, eatmydata, arch, xcrun, xvfb-run, wsl:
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
    -k, --kill-after DURATION
  examples:
    - { run: timeout -k 5 30 ls -l, does: ls -l }
chroot:
  operands: [text, command]
  options_end: 1
  options: |
    --userspec USER:GROUP
    --groups G_LIST
nice:
  operands: command
  abbreviations: true
  options_end: 1
  options: |
    -n, --adjustment N
ionice:
  operands: command
  abbreviations: true
  options_end: 1
  options: |
    -c, --class CLASS
    -n, --classdata NUM
    -p, --pid PID...
    -P, --pgid PGRP...
    -u, --uid UID...
stdbuf:
  operands: command
  abbreviations: true
  options_end: 1
  options: |
    -i, --input MODE
    -o, --output MODE
    -e, --error MODE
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
    -t TIMEOUT
    -w PID
strace:
  operands: command
  options_end: 1
  options: |
    -o FILE
    -e EXPR
    -p PID
    -s STRSIZE
    -u USERNAME
    -E VAR=VAL
nsenter:
  operands: command
  options_end: 1
  options: |
    -t, --target PID
    -m, --mount[=FILE]
    -u, --uts[=FILE]
    -i, --ipc[=FILE]
    -n, --net[=FILE]
    -p, --pid[=FILE]
    -C, --cgroup[=FILE]
    -U, --user[=FILE]
    -T, --time[=FILE]
    -S, --setuid UID
    -G, --setgid GID
    -r, --root[=DIR]
    -w, --wd[=DIR]
    -W, --wdns DIR
systemd-run:
  operands: command
  options_end: 1
  options: |
    -u, --unit UNIT
    -p, --property NAME=VALUE
    --uid USER
    -E, --setenv NAME[=VALUE]
    -H, --host [USER@]HOST
    -M, --machine CONTAINER
    --description TEXT
    --slice SLICE
    --service-type TYPE
    --gid GROUP
    --nice NICE
    --working-directory PATH
    --path-property NAME=VALUE
    --socket-property NAME=VALUE
    --on-active SECONDS
    --on-boot SECONDS
    --on-startup SECONDS
    --on-unit-active SECONDS
    --on-unit-inactive SECONDS
    --on-calendar SPEC
    --timer-property NAME=VALUE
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
    -w, --timeout, --wait SECS
    -E, --conflict-exit-code NUMBER
    -c, --command COMMAND
watch:
  handler: watch
  operands: by-handler
  abbreviations: true
  options_end: 1
  options: |
    -n, --interval SECS
    -x, --exec
    -d, --differences[=PERMANENT]
    -q, --equexit CYCLES
script:
  handler: script
  operands: by-handler
  options: |
    -c, --command COMMAND
    -I, --log-in FILE
    -O, --log-out FILE
    -B, --log-io FILE
    -T, --log-timing FILE
    -t, --timing[=FILE]
    -m, --logging-format NAME
    -E, --echo WHEN
    -o, --output-limit SIZE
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
  operands: command
  abbreviations: true
  options_end: 1
  options: |
    -I R
    -J VALUE
    -i, --replace[=R]
    -n, --max-args MAX-ARGS
    -L MAX-LINES
    -l, --max-lines[=MAX-LINES]
    -P, --max-procs MAX-PROCS
    -s, --max-chars MAX-CHARS
    -d, --delimiter CHARACTER
    -E END
    -e, --eof[=END]
    -a, --arg-file FILE
    -R VALUE
    -S VALUE
    -0, --null
    -r, --no-run-if-empty
    -t, --verbose
    --process-slot-var VAR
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
