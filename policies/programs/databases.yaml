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
    address: [$PGHOSTADDR]
    profile: [$PGSERVICE]
    database: [--dbname, operand, $PGDATABASE]
  place_config: postgres
  examples:
    - { run: psql -h db1 -d shop -c 'select 1', place: "host db1, database shop" }
dropdb, createdb, pg_dump:
  options: |
    -h, --host HOSTNAME
    -p, --port PORT
    -U, --username USERNAME
    -d, --dbname DBNAME
    --maintenance-db DBNAME
  place:
    host: [--host, $PGHOST]
    address: [$PGHOSTADDR]
    profile: [$PGSERVICE]
    url: [--maintenance-db]
    database: [--dbname, operand, $PGDATABASE]
  place_config: postgres
  examples:
    - { run: dropdb -h db1 shop, operands: shop, place: "host db1, database shop" }
dropuser, pg_restore:
  options: |
    -h, --host HOSTNAME
    -p, --port PORT
    -U, --username USERNAME
    -d, --dbname DBNAME
  place:
    host: [--host, $PGHOST]
    address: [$PGHOSTADDR]
    profile: [$PGSERVICE]
    database: [--dbname]
  place_config: postgres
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
    database: [operand, --database]
  place_config: mysql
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
  place_config: mysql
  commands:
    drop, create:
      place:
        host: [--host, $MYSQL_HOST]
        database: [operand]
mysqldump, mysqlcheck, mysqlimport, mysqlshow, mysqlpump, mysqlbinlog, mysqlslap, mysqlsh, mysql_*, mariadb-*:
  options: |
    -p, --password[=PASSWORD]
  secret_options: [-p]
sqlite3, sqlite, litecli, duckdb:
  handler: sql-client
  place:
    file: [operand]
  place_config: database-file
pgcli, mycli, sqlplus, usql, snowsql, trino:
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
    --port PORT
    --eval CODE
    -u, --username NAME
    -p, --password PASSWORD
    --authenticationDatabase NAME
  secret_options: [-p]
  place:
    host: [--host]
    url: [operand]
  place_config: database-url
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
  place_config: database-url
bcp, osql, isql:
  secret_options: [-P]
prisma:
  local: false
  handler: sql-subcommand
  options: |
    --schema FILE
    --config FILE
    --url URL
  place:
    url: [--url]
  place_config: dotenv
drizzle-kit, dbmate, diesel, sqlx:
  options: |
    --config FILE
    -e, --env NAME
    --env-file FILE
    -u, -D, --url, --database-url URL
  place:
    url: [--url]
  place_config: dotenv
wrangler, supabase:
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
alembic, knex, typeorm, node-pg-migrate:
  place_config: likely-dotenv
sequelize:
  place_config: likely-dotenv
  names: [sequelize-cli]
rabbitmqctl:
  commands:
    add_user, change_password:
      secret_operand: always
