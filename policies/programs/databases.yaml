# Clients of databases and queues.
psql:
  handler: sql-client
  abbreviations: true
  options: |
    -c, --command COMMAND
    -f, --file FILENAME
    -d, --dbname DBNAME
    -h, --host HOSTNAME
    -p, --port PORT
    -U, --username USERNAME
    -v, --set, --variable NAME=VALUE
    -o, --output FILENAME
    -L, --log-file FILENAME
    -F, --field-separator STRING
    -P, --pset VAR[=ARG]
    -R, --record-separator STRING
    -T, --table-attr TEXT
  place:
    host: [--host, $PGHOST]
    database: [--dbname, $PGDATABASE]
  examples:
    - { run: psql -h db1 -d shop -c 'select 1', place: "host db1, database shop" }
dropdb, dropuser, createdb, pg_dump, pg_restore:
  options: |
    -h, --host HOSTNAME
    -p, --port PORT
    -U, --username USERNAME
  place:
    host: [--host, $PGHOST]
  examples:
    - { run: dropdb -h db1 shop, operands: shop, place: host db1 }
mysql:
  names: [mariadb]
  handler: sql-client
  options: |
    -e, --execute NAME
    -h, --host NAME
    -P, --port N
    -u, --user NAME
    -p, --password[=NAME]
    -D, --database NAME
    --defaults-file FILE
    --defaults-extra-file FILE
    --defaults-group-suffix SUFFIX
    --character-sets-dir NAME
    --connect-timeout N
    --default-auth NAME
    --default-character-set NAME
    --delimiter NAME
    --init-command NAME
    --max-allowed-packet N
    --max-join-size N
    --net-buffer-length N
    --pager[=NAME]
    --plugin-dir NAME
    --prompt NAME
    --protocol NAME
    --quick-max-column-width N
    --select-limit N
    --server-arg NAME
    -S, --socket NAME
    --ssl-ca NAME
    --ssl-capath NAME
    --ssl-cert NAME
    --ssl-cipher NAME
    --ssl-key NAME
    --ssl-crl NAME
    --ssl-crlpath NAME
    --tls-version NAME
    --tee NAME
  secret_options: [-p]
  place:
    host: [--host, $MYSQL_HOST]
    database: [--database]
mysqladmin:
  names: [mariadb-admin]
  options: |
    -p, --password[=NAME]
    -c, --count N
    --character-sets-dir NAME
    --default-character-set NAME
    -h, --host NAME
    -P, --port N
    --protocol NAME
    -S, --socket NAME
    -i, --sleep N
    --ssl-ca NAME
    --ssl-capath NAME
    --ssl-cert NAME
    --ssl-cipher NAME
    --ssl-key NAME
    --ssl-crl NAME
    --ssl-crlpath NAME
    --tls-version NAME
    -u, --user NAME
    -w, --wait[=N]
    --connect-timeout N
    --shutdown-timeout N
    --plugin-dir NAME
    --default-auth NAME
  secret_options: [-p]
  place:
    host: [--host, $MYSQL_HOST]
mysqldump, mysqlcheck, mysqlimport, mysqlshow, mysqlpump, mysqlbinlog, mysqlslap, mysqlsh, mysql_*, mariadb-*:
  options: |
    -p, --password[=PASSWORD]
  secret_options: [-p]
pgcli, mycli, sqlite3, sqlite, litecli, duckdb, sqlplus, usql, snowsql, trino:
  handler: sql-client
turso:
  local: false
  handler: sql-client
clickhouse, clickhouse-client, cockroach, cypher-shell, bq:
  local: false
  handler: sql-client
mongo, mongosh:
  handler: sql-client
  options: |
    --host HOST
  secret_options: [-p]
  place:
    host: [--host]
cqlsh:
  handler: sql-client
  secret_options: [-p]
mongodump, mongorestore, mongoexport, mongoimport, mongofiles, mongostat, mongotop:
  secret_options: [-p]
sqlcmd:
  handler: sql-client
  options: |
    -S SERVER
    -d DATABASE
  secret_options: [-P]
  place:
    host: [-S, $SQLCMDSERVER]
    database: [-d, $SQLCMDDBNAME]
bcp, osql, isql:
  secret_options: [-P]
wrangler, prisma, supabase:
  local: false
  handler: sql-subcommand
redis-cli:
  names: [valkey-cli, keydb-cli]
  handler: redis
  options_end: 1
  options: |
    -h HOSTNAME
    -p PORT
    -a PASSWORD
    -n DB
    -u URI
    -s SOCKET
    --user USERNAME
    --pass PASSWORD
    -r REPEAT
    -i INTERVAL
    -d DELIMITER
    -D DELIMITER
    --sni HOST
    --cacert FILE
    --cacertdir DIR
    --cert FILE
    --key FILE
    --tls-ciphers LIST
    --tls-ciphersuites LIST
    --show-pushes YN
    --lru-test KEYS
    --rdb FILENAME
    --functions-rdb FILENAME
    --pipe-timeout N
    --memkeys-samples N
    --pattern PAT
    --quoted-pattern PAT
    --intrinsic-latency SEC
    --eval FILE
    --cluster COMMAND
  secret_options: [-a, --pass]
  place:
    host: [-h]
    url: [-u]
    database: [-n]
  examples:
    - { run: redis-cli -h cache -n 2 -r 3 ping, operands: ping, place: "host cache, database 2" }
sequelize:
  names: [sequelize-cli]
rabbitmqctl:
  commands:
    add_user, change_password:
      secret_operand: always
