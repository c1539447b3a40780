# Clients of databases and queues.
psql:
  handler: sql-client
  abbreviations: true
  options: |
    -c, --command COMMAND
    -f, --file FILE
    -d, --dbname DBNAME
    -h, --host HOST
    -p, --port PORT
    -U, --username USERNAME
    -v, --set SET
    -o, --output OUTPUT
  place:
    host: [--host, $PGHOST]
    database: [--dbname, $PGDATABASE]
  examples:
    - { run: psql -h db1 -d shop -c 'select 1', place: "host db1, database shop" }
mysql:
  names: [mariadb]
  handler: sql-client
  options: |
    -e, --execute EXECUTE
    -h, --host HOST
    -P, --port PORT
    -u, --user USER
    -p, --password[=PASSWORD]
    -D, --database DATABASE
  secret_options: [-p]
  place:
    host: [--host, $MYSQL_HOST]
    database: [--database]
mysqladmin:
  names: [mariadb-admin]
  options: |
    -p, --password[=PASSWORD]
  secret_options: [-p]
mysqldump, mysqlcheck, mysqlimport, mysqlshow, mysqlpump, mysqlbinlog, mysqlslap, mysqlsh, mysql_*, mariadb-*:
  options: |
    -p, --password[=PASSWORD]
  secret_options: [-p]
pgcli, mycli, sqlite3, sqlite, litecli, duckdb, sqlplus, usql, snowsql, trino, turso:
  handler: sql-client
clickhouse, clickhouse-client, cockroach, cypher-shell, bq:
  handler: sql-client
mongo, mongosh, cqlsh:
  handler: sql-client
  secret_options: [-p]
mongodump, mongorestore, mongoexport, mongoimport, mongofiles, mongostat, mongotop:
  secret_options: [-p]
sqlcmd:
  handler: sql-client
  secret_options: [-P]
bcp, osql, isql:
  secret_options: [-P]
wrangler, prisma, supabase:
  handler: sql-subcommand
redis-cli:
  names: [valkey-cli, keydb-cli]
  handler: redis
  options_end: 1
  options: |
    -h VALUE
    -p VALUE
    -a VALUE
    -n VALUE
    -u VALUE
    -s VALUE
    --user USER
    --pass PASS
  secret_options: [-a]
  place:
    host: [-h]
    url: [-u]
sequelize:
  names: [sequelize-cli]
rabbitmqctl:
  commands:
    add_user, change_password:
      secret_operand: always
