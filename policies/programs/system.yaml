# Programs that manage the machine, and Belay's neighbours.
systemctl:
  local: true
  abbreviations: true
  options: |
    -H, --host [USER@]HOST
    -M, --machine CONTAINER
    -t, --type TYPE
    -p, --property NAME
    -s, --signal SIGNAL
    -n, --lines INTEGER
    -o, --output STRING
    --root PATH
    --state STATE
    --job-mode MODE
    --user
    --now
    --dry-run
    -P NAME
    --check-inhibitors MODE
    --kill-whom WHOM
    --what RESOURCES
    --legend BOOL
    --preset-mode MODE
    --image PATH
    --boot-loader-menu TIME
    --boot-loader-entry NAME
    --timestamp FORMAT
  place:
    host: [--host, --machine]
  connection_options: [--user]
wipefs:
  abbreviations: true
  options: |
    -a, --all
    -o, --offset NUM
    -n, --no-act
    -O, --output LIST
    -t, --types LIST
    --lock[=MODE]
fdisk:
  options: |
    -l, --list
mount:
  options: |
    -o, --options LIST
    -t, --types LIST
    -T, --fstab PATH
    -m, --mkdir[=MODE]
    --options-mode MODE
    --options-source SOURCE
    -O, --test-opts LIST
    --source SRC
    --target TARGET
    --target-prefix PATH
    -N, --namespace NS
    -L, --label LABEL
    -U, --uuid UUID
umount:
  options: |
    -a, --all
    -O, --test-opts LIST
    -t, --types LIST
    -N, --namespace NS
modprobe:
  options: |
    -r, --remove
iptables, ip6tables:
  options: |
    -t, --table TABLE
    -F, --flush
    -X, --delete-chain
    -P, --policy
dpkg:
  local: true
  options: |
    -r, --remove
    -P, --purge
rpm:
  local: true
  options: |
    -e, --erase
gpg:
  names: [gpg2]
pass, gopass:
  commands:
    rm: { aliases: [remove, delete] }
crontab:
  options: |
    -u USER
    -r
    -l
    -e
kill:
  local: true
  options_end: 1
  options: |
    -s SIGSPEC
    -n SIGNUM
    -l
pkill, pgrep:
  local: true
  options: |
    -f, --full
    -x, --exact
    -n, --newest
    -u, --euid ID
    -U, --uid ID
    -P, --parent PPID
    -g, --pgroup PGID
    -s, --session SID
    -t, --terminal TTY
    -F, --pidfile FILE
    --signal SIGNAL
shutdown:
  options: |
    -c
    -k
openssl:
  handler: openssl
  operands: by-handler
  secret_options: [-k, -K, -passin, -passout]
security:
  secret_options: [-w, -p]
htpasswd:
  secret_operand: [-b]
chpasswd:
  secret_input: always
claude:
  local: true
  options: |
    --settings SETTINGS
    --setting-sources SOURCES
    --model MODEL
belay:
  local: true
  options: |
    --project PROJECT
