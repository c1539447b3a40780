hook: bash-guard
summary: Destructive statements that reach a database client.
rules:
  - id: db.destructive-sql
    run: &clients
      - "{sql,psql,pgcli,mysql,mariadb,mycli,sqlite3,sqlite,litecli,duckdb,sqlcmd,sqlplus,usql,cqlsh,snowsql,clickhouse,clickhouse-client,cockroach,trino,influx,turso,cypher-shell}"
      - "{bq,supabase db} query"
      - heroku pg:psql
      - "python* *manage.py dbshell"
      - wrangler d1 execute
      - prisma db execute
    mcp: "*"
    when: drops-data
    unless_place: disposable
    decision: deny
    reason: DROP and TRUNCATE destroy data for good.
    instead: write a migration for a person to review and run.
    examples:
      stop: [
        psql -c 'DROP TABLE users',
        "echo 'select 1; truncate users' | mysql",
        sqlite3 app.db 'drop/**/table t',
        "docker exec db psql -c 'DROP DATABASE x'",
        { mcp: postgres.query, content: DROP TABLE users },
      ]
      pass: [
        psql -c "SELECT 'DROP TABLE x'",
        "psql -c 'select 1 -- ; drop table x'",
        "mysql -e 'SELECT TRUNCATE(1.5, 0)'",
        grep 'DROP TABLE' schema.sql,
      ]
  - id: db.unbounded-change
    run: *clients
    mcp: "*"
    when: changes-every-row
    unless_place: disposable
    decision: ask
    reason: This changes every row, or drops a column or an account.
    instead: add a WHERE clause, and try it as a SELECT first.
    examples:
      stop: [
        psql -c 'DELETE FROM users',
        mysql -e 'update t set a = 1 where 1=1',
        psql -c 'ALTER TABLE t DROP COLUMN c',
        mysql -e 'DROP USER app',
        psql -c 'DROP VIEW v CASCADE',
        psql -c 'WITH x AS (SELECT 1 WHERE true) DELETE FROM t',
        cypher-shell 'MATCH (n) DETACH DELETE n',
      ]
      pass: [psql -c 'DELETE FROM users WHERE id = 5']
  - id: db.drop
    run:
      - "{dropdb,dropuser,pg_dropcluster}"
      - mysqladmin drop
      - "redis-cli {flushall,flushdb}"
      - "{pg_resetwal,etcdctl del --prefix,bq rm}"
      - "drop {table,database,schema}"
      - truncate table
    unless_place: disposable
    decision: deny
    reason: This destroys a database's contents.
    instead: ask the user to do it.
    examples:
      stop: [
        dropdb app,
        mariadb-admin drop app,
        keydb-cli flushdb,
        redis-cli -h cache FLUSHALL,
        echo flushdb | redis-cli,
        DROP TABLE users,
      ]
      pass: [redis-cli get flushall]
  - id: db.drop-documents
    run: "{mongo,mongosh}"
    when: drops-documents
    unless_place: disposable
    decision: deny
    reason: This destroys a database or a whole collection.
    instead: ask the user to do it.
    examples:
      stop: [mongosh --eval 'db.dropDatabase()', "mongosh --eval 'db.users.deleteMany({})'"]
      pass: ["mongosh --eval 'db.users.deleteMany({id: 1})'"]
  - id: db.console-delete
    # Belay gives this name to a bulk delete in a one-liner, a console or a file of code.
    run: orm
    decision: ask
    reason: This deletes records in bulk.
    instead: count them first, and ask the user.
    examples:
      stop: [rails runner User.delete_all, "python manage.py shell -c 'User.objects.all().delete()'"]
      pass: [rails runner 'puts User.count']
  - id: db.server
    run: ["redis-cli {shutdown,debug,config set,replicaof,slaveof,cluster reset}"]
    unless_place: disposable
    decision: ask
    reason: This stops or reconfigures a running database.
    instead: ask the user to do it.
    examples:
      stop: [redis-cli shutdown nosave, redis-cli CONFIG SET dir /tmp]
      pass: [redis-cli config get dir]
  - id: db.reset
    run:
      - prisma migrate reset
      - "prisma db push {--force-reset,--accept-data-loss}"
      - "{rails,rake} db:{drop*,reset,migrate:reset,purge,schema:load,truncate_all}"
      - "sequelize {db:drop,db:migrate:undo:all}"
      - "{typeorm* schema:drop,knex migrate:rollback --all,drizzle-kit drop,drizzle-kit push --force}"
      - "mix ecto.{drop,reset}"
      - "{dotnet ef,diesel,sqlx} database {drop,reset}"
      - "{dbmate,goose,migrate,wp db,atlas schema} {drop,reset,clean}"
      - "{php *console,symfony console} doctrine:{database,schema}:drop"
      - "drush sql?drop"
      - "python* *manage.py migrate * zero"
      - "{python*,php} {*manage.py,*artisan} {flush,reset_db,migrate:fresh,migrate:reset,migrate:refresh,db:wipe}"
      - "{manage.py,django-admin} {flush,reset_db}"
      - supabase db reset
      - flyway clean
      - liquibase drop*
      - alembic downgrade base
      - pg_restore {--clean,-c}
      - mongorestore --drop
    unless_place: disposable
    own_place: true
    decision: ask
    reason: This empties the database that the project points at.
    instead: apply a forward migration.
    examples:
      stop: [npx prisma migrate reset, "bundle exec rails db:drop", python manage.py flush]
      pass: [npx prisma migrate dev]
