# Programs that manage the machine, and Belay's neighbours.
systemctl:
  abbreviations: true
  options: |
    -H, --host HOST
    -M, --machine MACHINE
    -t, --type TYPE
    -p, --property PROPERTY
    -s, --signal SIGNAL
    -n, --lines LINES
    -o, --output OUTPUT
    --root ROOT
    --state STATE
    --job-mode MODE
    --user
    --now
    --dry-run
  place:
    host: [--host, --machine]
  connection_options: [--user]
wipefs:
  abbreviations: true
  options: |
    -a, --all
    -o, --offset OFFSET
    -n, --no-act
fdisk:
  options: |
    -l, --list
mount:
  options: |
    -o, --options OPTIONS
    -t, --types TYPES
umount:
  options: |
    -a, --all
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
  options: |
    -r, --remove
    -P, --purge
rpm:
  options: |
    -e, --erase
gpg:
  names: [gpg2]
pass, gopass:
  commands:
    rm: { aliases: [remove, delete] }
crontab:
  options: |
    -u VALUE
    -r
    -l
    -e
kill:
  options_end: 1
  options: |
    -s VALUE
    -n VALUE
    -l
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
  options: |
    --settings SETTINGS
    --setting-sources SOURCES
    --model MODEL
belay:
  options: |
    --project PROJECT
