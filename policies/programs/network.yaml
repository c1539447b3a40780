# Programs that move data over the network, or run a command on another host.
curl:
  handler: curl
  operands: by-handler
  urls: any
  output: download
  secret_options: [--oauth2-bearer, --pass, --proxy-pass, --tlspassword, --proxy-tlspassword]
  options: |
    -o, --output FILE
    -O, --remote-name
    -T, --upload-file FILE
    -d, --data DATA
    --data-binary DATA
    --data-ascii DATA
    --data-raw DATA
    --data-urlencode DATA
    --json DATA
    -F, --form NAME=CONTENT
    -H, --header HEADER/@FILE
    -X, --request METHOD
    -u, --user USER:PASSWORD
    -K, --config FILE
    -A, --user-agent NAME
    -e, --referer URL
    -b, --cookie DATA|FILENAME
    -c, --cookie-jar FILENAME
    -m, --max-time FRACTIONAL-SECONDS
    -w, --write-out FORMAT
    -x, --proxy [PROTOCOL://]HOST[:PORT]
    -E, --cert CERTIFICATE[:PASSWORD]
    --key KEY
    --cacert FILE
    --abstract-unix-socket PATH
    --alt-svc FILE-NAME
    --aws-sigv4 PROVIDER1[:PROVIDER2[:REGION[:SERVICE]]]
    --capath DIR
    --cert-type TYPE
    --ciphers LIST-OF-CIPHERS
    --connect-timeout FRACTIONAL-SECONDS
    --connect-to HOST1:PORT1:HOST2:PORT2
    -C, --continue-at OFFSET
    --create-file-mode MODE
    --crlfile FILE
    --curves ALGORITHM-LIST
    --delegation LEVEL
    --dns-interface INTERFACE
    --dns-ipv4-addr ADDRESS
    --dns-ipv6-addr ADDRESS
    --dns-servers ADDRESSES
    --doh-url URL
    -D, --dump-header FILENAME
    --egd-file FILE
    --engine NAME
    --etag-compare FILE
    --etag-save FILE
    --expect100-timeout SECONDS
    --form-string NAME=STRING
    --ftp-account DATA
    --ftp-alternative-to-user COMMAND
    --ftp-method METHOD
    -P, --ftp-port ADDRESS
    --ftp-ssl-ccc-mode ACTIVE/PASSIVE
    --happy-eyeballs-timeout-ms MILLISECONDS
    --hostpubmd5 MD5
    --hostpubsha256 SHA256
    --hsts FILE-NAME
    --interface NAME
    --keepalive-time SECONDS
    --key-type TYPE
    --krb LEVEL
    --libcurl FILE
    --limit-rate SPEED
    --local-port NUM/RANGE
    --login-options OPTIONS
    --mail-auth ADDRESS
    --mail-from ADDRESS
    --mail-rcpt ADDRESS
    --max-filesize BYTES
    --max-redirs NUM
    --netrc-file FILENAME
    --noproxy NO-PROXY-LIST
    --oauth2-bearer TOKEN
    --output-dir DIR
    --parallel-max NUM
    --pass PHRASE
    --pinnedpubkey HASHES
    --preproxy [PROTOCOL://]HOST[:PORT]
    --proto PROTOCOLS
    --proto-default PROTOCOL
    --proto-redir PROTOCOLS
    --proxy-cacert FILE
    --proxy-capath DIR
    --proxy-cert CERT[:PASSWD]
    --proxy-cert-type TYPE
    --proxy-ciphers LIST
    --proxy-crlfile FILE
    --proxy-header HEADER/@FILE
    --proxy-key KEY
    --proxy-key-type TYPE
    --proxy-pass PHRASE
    --proxy-pinnedpubkey HASHES
    --proxy-service-name NAME
    --proxy-tls13-ciphers CIPHERSUITE-LIST
    --proxy-tlsauthtype TYPE
    --proxy-tlspassword STRING
    --proxy-tlsuser NAME
    -U, --proxy-user USER:PASSWORD
    --proxy1.0 HOST[:PORT]
    --pubkey KEY
    -Q, --quote COMMAND
    --random-file FILE
    -r, --range RANGE
    --rate MAX-REQUEST-RATE
    --request-target PATH
    --resolve [+]HOST:PORT:ADDR[,ADDR]...
    --retry NUM
    --retry-delay SECONDS
    --retry-max-time SECONDS
    --sasl-authzid IDENTITY
    --service-name NAME
    --socks4 HOST[:PORT]
    --socks4a HOST[:PORT]
    --socks5 HOST[:PORT]
    --socks5-gssapi-service NAME
    --socks5-hostname HOST[:PORT]
    -Y, --speed-limit SPEED
    -y, --speed-time SECONDS
    --stderr FILE
    -t, --telnet-option OPT=VAL
    --tftp-blksize VALUE
    -z, --time-cond TIME
    --tls-max VERSION
    --tls13-ciphers CIPHERSUITE-LIST
    --tlsauthtype TYPE
    --tlspassword STRING
    --tlsuser NAME
    --trace FILE
    --trace-ascii FILE
    --unix-socket PATH
    --url-query DATA
  examples:
    - { run: curl --oauth2-bearer made-up-word example.com, hides: made-up-word }
    - { run: curl --retry 3 --url example.com, operands: example.com }
wget:
  handler: wget
  operands: by-handler
  urls: any
  output: download
  abbreviations: true
  options: |
    --method HTTPMETHOD
    -O, --output-document FILE
    --post-file FILE
    --body-file FILE
    --post-data STRING
    --body-data STRING
    -i, --input-file FILE
    -P, --directory-prefix PREFIX
    --header STRING
    -o, --output-file FILE
    -T, --timeout SECONDS
    -t, --tries NUMBER
    -U, --user-agent AGENT
    -e, --execute COMMAND
    -a, --append-output FILE
    --report-speed TYPE
    -B, --base URL
    --config FILE
    --rejected-log FILE
    --retry-on-http-error ERRORS
    --start-pos OFFSET
    --progress TYPE
    --dns-timeout SECS
    --connect-timeout SECS
    --read-timeout SECS
    -w, --wait SECONDS
    --waitretry SECONDS
    -Q, --quota NUMBER
    --bind-address ADDRESS
    --limit-rate RATE
    --restrict-file-names OS
    --prefer-family FAMILY
    --user USER
    --password PASS
    --use-askpass COMMAND
    --local-encoding ENC
    --remote-encoding ENC
    --cut-dirs NUMBER
    --http-user USER
    --http-password PASS
    --default-page NAME
    --compression TYPE
    --proxy-user USER
    --proxy-password PASS
    --referer URL
    --load-cookies FILE
    --save-cookies FILE
    --secure-protocol PR
    --certificate FILE
    --certificate-type TYPE
    --private-key FILE
    --private-key-type TYPE
    --ca-certificate FILE
    --ca-directory DIR
    --crl-file FILE
    --pinnedpubkey FILE/HASHES
    --ciphers STR
    --ftp-user USER
    --ftp-password PASS
    --warc-file FILENAME
    --warc-header STRING
    --warc-max-size NUMBER
    --warc-dedup FILENAME
    --warc-tempdir DIRECTORY
    -l, --level NUMBER
    --backups N
    -A, --accept LIST
    -R, --reject LIST
    --accept-regex REGEX
    --reject-regex REGEX
    --regex-type TYPE
    -D, --domains LIST
    --exclude-domains LIST
    --follow-tags LIST
    --ignore-tags LIST
    -I, --include-directories LIST
    -X, --exclude-directories LIST
http, https, xh:
  handler: httpie
  operands: by-handler
  urls: any
  output: download
aria2c, lynx:
  local: true
  urls: any
  output: download
fetch:
  output: download
w3m, links, websocat, grpcurl:
  local: true
  urls: any
open, xdg-open, chrome, chromium, firefox:
  local: true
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
  place:
    host: [operand]
  place_config: ssh
  operands: by-handler
  options_end: 2
  options: |
    -b BIND_ADDRESS
    -B BIND_INTERFACE
    -c CIPHER_SPEC
    -D [BIND_ADDRESS:]PORT
    -E LOG_FILE
    -e ESCAPE_CHAR
    -F CONFIGFILE
    -I PKCS11
    -i IDENTITY_FILE
    -J [USER@]HOST[:PORT]
    -L ADDRESS
    -l LOGIN_NAME
    -m MAC_SPEC
    -O CTL_CMD
    -o OPTION
    -p PORT
    -Q QUERY_OPTION
    -R ADDRESS
    -S CTL_PATH
    -W HOST:PORT
    -w LOCAL_TUN[:REMOTE_TUN]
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
    -p PASSWORD
    -f FILENAME
    -d NUMBER
    -P PROMPT
  secret_options: [-p]
  examples:
    - { run: sshpass -p made-up-word ssh web1, hides: made-up-word }
scp:
  place_config: scp
  handler: scp
  operands: by-handler
  options: |
    -i IDENTITY_FILE
    -P PORT
    -o SSH_OPTION
    -F SSH_CONFIG
    -J DESTINATION
    -c CIPHER
    -l LIMIT
    -S PROGRAM
    -r
    -D SFTP_SERVER_PATH
    -X SFTP_OPTION
rsync:
  place_config: scp
  handler: rsync
  operands: by-handler
  options: |
    -e, --rsh COMMAND
    -n, --dry-run
    --exclude PATTERN
    --include PATTERN
    -f, --filter RULE
    --exclude-from FILE
    --files-from FILE
    --rsync-path PROGRAM
    --chmod CHMOD
    --port PORT
    --link-dest DIR
    --remove-source-files
    -r, --recursive
    -a, --archive
    --info FLAGS
    --debug FLAGS
    --stderr E|A|C
    --backup-dir DIR
    --suffix SUFFIX
    --confine-root DIR
    --checksum-choice STR
    -B, --block-size SIZE
    --max-delete NUM
    --max-size SIZE
    --min-size SIZE
    --max-alloc SIZE
    --partial-dir DIR
    --usermap STRING
    --groupmap STRING
    --chown USER:GROUP
    --timeout SECONDS
    --contimeout SECONDS
    -@, --modify-window NUM
    -T, --temp-dir DIR
    --compare-dest DIR
    --copy-dest DIR
    --compress-choice STR
    --compress-level NUM
    --compress-threads NUM
    --skip-compress LIST
    --include-from FILE
    --copy-as USER[:GROUP]
    --address ADDRESS
    --sockopts OPTIONS
    --outbuf N|L|B
    -M, --remote-option OPT
    --out-format FORMAT
    --log-file FILE
    --log-file-format FMT
    --password-file FILE
    --early-input FILE
    --bwlimit RATE
    --stop-after MINS
    --stop-at Y-M-DTH:M
    --write-batch FILE
    --only-write-batch FILE
    --read-batch FILE
    --protocol NUM
    --iconv CONVERT_SPEC
    --checksum-seed NUM
sftp:
  place:
    host: [operand]
  place_config: sftp
  handler: sftp
  operands: by-handler
  options: |
    -B BUFFER_SIZE
    -b BATCHFILE
    -c CIPHER
    -D SFTP_SERVER_COMMAND
    -F SSH_CONFIG
    -i IDENTITY_FILE
    -J DESTINATION
    -l LIMIT
    -o SSH_OPTION
    -P PORT
    -R NUM_REQUESTS
    -S PROGRAM
    -s SUBSYSTEM
    -X SFTP_OPTION
ssh-copy-id:
  place:
    host: [operand]
  place_config: ssh
  handler: ssh-copy-id
  operands: by-handler
  options: |
    -p PORT
    -o SSH_OPTION
ssh-add:
  operands: text
ssh-keygen:
  operands: text
  secret_options: [-N, -P]
tailscale:
  commands:
    ssh:
      operands: [host, script]
      options_end: 1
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
    -m, --module-name MODULE_NAME
    -a, --args MODULE_ARGS
    -i, --inventory, --inventory-file INVENTORY
    -e, --extra-vars EXTRA_VARS
    -l, --limit SUBSET
    -u, --user REMOTE_USER
    -f, --forks FORKS
    -C, --check
    --become-password-file, --become-pass-file BECOME_PASSWORD_FILE
    --connection-password-file, --conn-pass-file CONNECTION_PASSWORD_FILE
    --playbook-dir BASEDIR
    --task-timeout TASK_TIMEOUT
    --vault-id VAULT_IDS
    --vault-password-file, --vault-pass-file VAULT_PASSWORD_FILES
    -B, --background SECONDS
    -M, --module-path MODULE_PATH
    -P, --poll POLL_INTERVAL
    -t, --tree TREE
    --become-method BECOME_METHOD
    --become-user BECOME_USER
    --private-key, --key-file PRIVATE_KEY_FILE
    --scp-extra-args SCP_EXTRA_ARGS
    --sftp-extra-args SFTP_EXTRA_ARGS
    --ssh-common-args SSH_COMMON_ARGS
    --ssh-extra-args SSH_EXTRA_ARGS
    -T, --timeout TIMEOUT
    -c, --connection CONNECTION
    -b, --become
ansible-playbook:
  local: true
  place:
    host: [--limit]
  abbreviations: true
  options: |
    -i, --inventory, --inventory-file INVENTORY
    -e, --extra-vars EXTRA_VARS
    -l, --limit SUBSET
    -t, --tags TAGS
    --skip-tags SKIP_TAGS
    -u, --user REMOTE_USER
    -f, --forks FORKS
    -T, --timeout TIMEOUT
    -c, --connection CONNECTION
    --private-key, --key-file PRIVATE_KEY_FILE
    --vault-id VAULT_IDS
    --vault-password-file, --vault-pass-file VAULT_PASSWORD_FILES
    --become-user BECOME_USER
    --start-at-task START_AT_TASK
    -C, --check
    --syntax-check
    --list-tasks
    --list-hosts
    --list-tags
    --become-password-file, --become-pass-file BECOME_PASSWORD_FILE
    --connection-password-file, --conn-pass-file CONNECTION_PASSWORD_FILE
    -M, --module-path MODULE_PATH
    --scp-extra-args SCP_EXTRA_ARGS
    --sftp-extra-args SFTP_EXTRA_ARGS
    --ssh-common-args SSH_COMMON_ARGS
    --ssh-extra-args SSH_EXTRA_ARGS
    --become-method BECOME_METHOD
    -b, --become
adb:
  local: true
  options: |
    -s SERIAL
  place:
    host: [-s, $ANDROID_SERIAL]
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
