# Programs that move data over the network, or run a command on another host.
curl:
  handler: curl
  operands: by-handler
  urls: any
  output: download
  options: |
    -o, --output OUTPUT
    -O, --remote-name
    -T, --upload-file FILE
    -d, --data DATA
    --data-binary BINARY
    --data-ascii ASCII
    --data-raw RAW
    --data-urlencode URLENCODE
    --json JSON
    -F, --form FORM
    -H, --header HEADER
    -X, --request REQUEST
    -u, --user USER
    -K, --config FILE
    -A VALUE
    -e VALUE
    -b VALUE
    -c VALUE
    -m VALUE
    -w VALUE
    -x VALUE
    -E, --cert FILE
    --key FILE
    --cacert FILE
wget:
  handler: wget
  operands: by-handler
  urls: any
  output: download
  abbreviations: true
  options: |
    --method METHOD
    -O, --output-document DOCUMENT
    --post-file FILE
    --body-file FILE
    --post-data DATA
    --body-data DATA
    -i, --input-file FILE
    -P, --directory-prefix PREFIX
    --header HEADER
    -o VALUE
    -T VALUE
    -t VALUE
    -U VALUE
http, https, xh:
  handler: httpie
  operands: by-handler
  urls: any
  output: download
aria2c, lynx:
  urls: any
  output: download
fetch:
  output: download
w3m, links, websocat, grpcurl:
  urls: any
open, xdg-open, chrome, chromium, firefox:
  urls: whole
nc:
  names: [ncat, netcat]
  handler: send-input
  operands: by-handler
  output: download
socat:
  handler: send-input
  operands: by-handler
  output: download
telnet, mail, sendmail:
  handler: send-input
  operands: by-handler
ssh:
  handler: ssh
  operands: by-handler
  options_end: 2
  options: |
    -b VALUE
    -B VALUE
    -c VALUE
    -D VALUE
    -E VALUE
    -e VALUE
    -F VALUE
    -I VALUE
    -i VALUE
    -J VALUE
    -L VALUE
    -l VALUE
    -m VALUE
    -O VALUE
    -o VALUE
    -p VALUE
    -Q VALUE
    -R VALUE
    -S VALUE
    -W VALUE
    -w VALUE
    -t
    -T
    -q
    -n
    -v
    -A
    -N
    -f
    -C
  examples:
    - { run: ssh -p 2222 web1 uptime, does: uptime }
sshpass:
  operands: command
  options_end: 1
  options: |
    -p VALUE
    -f VALUE
    -d VALUE
    -P VALUE
  secret_options: [-p]
  examples:
    - { run: sshpass -p made-up-word ssh web1, hides: made-up-word }
scp:
  handler: copy
  operands: by-handler
  options: |
    -i VALUE
    -P VALUE
    -o VALUE
    -F VALUE
    -J VALUE
    -c VALUE
    -l VALUE
    -S VALUE
    -r
rsync:
  handler: rsync
  operands: by-handler
  options: |
    -e, --rsh RSH
    -n, --dry-run
    --exclude EXCLUDE
    --include INCLUDE
    -f, --filter FILTER
    --exclude-from FROM
    --files-from FROM
    --rsync-path PATH
    --chmod CHMOD
    --port PORT
    --link-dest DEST
    --remove-source-files
    -r, --recursive
    -a, --archive
sftp, ssh-add, ssh-copy-id:
  operands: text
ssh-keygen:
  operands: text
  secret_options: [-N, -P]
pssh:
  operands: script
  remote: true
  options_end: 1
  options: |
    -h, --hosts HOSTS
    -H, --host HOST
    -l, --user USER
    -p, --par PAR
    -t, --timeout SECONDS
    -o VALUE
    -e VALUE
pdsh:
  operands: script
  remote: true
  options_end: 1
  options: |
    -w VALUE
    -x VALUE
    -l VALUE
    -g VALUE
    -R VALUE
salt:
  handler: salt
ansible:
  handler: ansible
  abbreviations: true
  options: |
    -m, --module-name NAME
    -a, --args ARGS
    -i, --inventory INVENTORY
    -e, --extra-vars VARS
    -l, --limit LIMIT
    -u, --user USER
    -f, --forks FORKS
    -C, --check
ansible-playbook:
  abbreviations: true
  options: |
    -i, --inventory INVENTORY
    -e, --extra-vars VARS
    -l, --limit LIMIT
    -t, --tags TAGS
    --skip-tags TAGS
    -u, --user USER
    -f, --forks FORKS
    -T, --timeout SECONDS
    -c, --connection CONNECTION
    --private-key, --key-file FILE
    --vault-id ID
    --vault-password-file FILE
    --become-user USER
    --start-at-task TASK
    -C, --check
    --syntax-check
    --list-tasks
    --list-hosts
    --list-tags
adb:
  options: |
    -s VALUE
  commands:
    shell:
      operands: script
      remote: true
      options_end: 1
ncftp, ncftpget, ncftpput, ncftpls, ncftpbatch:
  secret_options: [-p]
ldapsearch, ldapadd, ldapmodify, ldapdelete, ldappasswd, ldapwhoami, ldapcompare, ldapmodrdn, ldapexop:
  secret_options: [-w]
mosquitto_pub, mosquitto_sub, ipmitool:
  secret_options: [-P]
