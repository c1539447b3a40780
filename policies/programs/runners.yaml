# Programs that run a project's scripts or recipes by name.
make:
  names: [gmake]
  handler: make
  operands: by-handler
  targets: true
  abbreviations: true
  options: |
    -C, --directory DIR
    -f, --file, --makefile FILE
    -I, --include-dir DIR
    -j, --jobs[=JOBS]
    -n, --dry-run, --just-print, --recon
    -q, --question
    -t, --touch
    -v, --version
    -o, --old-file FILE
    -W, --what-if IF
just:
  handler: just
  targets: true
  options_end: 1
  options: |
    -f, --justfile FILE
    -d, --working-directory DIR
    --shell SHELL
    --dotenv-path PATH
    --color COLOR
    -n, --dry-run
    -l, --list
    -s, --show
task, go-task:
  handler: task
  targets: true
  options: |
    -t, --taskfile FILE
    -d, --dir DIR
    -o, --output OUTPUT
    -C, --concurrency CONCURRENCY
    -n, --dry
    -l, --list
    -a, --list-all
rake, gradle, mvn, mage, invoke:
  targets: true
gradlew:
  same_as: gradle
mvnw:
  same_as: mvn
run-s, run-p, npm-run-all:
  handler: run-all
concurrently, conc:
  handler: concurrently
  options: |
    -n, --names NAMES
    -c, --prefix-colors COLORS
    -p, --prefix PREFIX
    -s, --success SUCCESS
    -m, --max-processes PROCESSES
    --restart-tries TRIES
turbo:
  handler: in-members
  options: |
    -F, --filter FILTER
    --concurrency CONCURRENCY
    --cache-dir DIR
    --dry[=DRY]
lerna:
  handler: in-members
  options: |
    --scope SCOPE
    --ignore IGNORE
    --since[=SINCE]
    --concurrency CONCURRENCY
nx:
  handler: nx
  options: |
    -t, --targets, --target TARGETS
    -p, --projects PROJECTS
    -c, --configuration CONFIGURATION
    --exclude EXCLUDE
    --base BASE
    --head HEAD
    --parallel[=PARALLEL]
