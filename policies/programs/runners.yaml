# Programs that run a project's scripts or recipes by name.
make:
  names: [gmake]
  handler: make
  operands: by-handler
  targets: true
  abbreviations: true
  options: |
    -C, --directory DIRECTORY
    -E, --eval STRING
    -f, --file, --makefile FILE
    -h, --help
    -I, --include-dir DIRECTORY
    -j, --jobs[=N]
    -l, --load-average, --max-load[=N]
    -n, --just-print, --dry-run, --recon
    -o, --old-file, --assume-old FILE
    -O, --output-sync[=TYPE]
    -q, --question
    -t, --touch
    -v, --version
    -W, --what-if, --new-file, --assume-new FILE
just:
  handler: just
  targets: true
  options_end: 1
  options: |
    --alias-style ALIAS_STYLE
    --ceiling CEILING
    --chooser CHOOSER
    --color COLOR
    --command-color COMMAND_COLOR
    --cygpath CYGPATH
    --dotenv-filename DOTENV-FILENAME
    -E, --dotenv-path DOTENV-PATH
    -n, --dry-run
    --dump-format FORMAT
    --group GROUP
    -f, --justfile JUSTFILE
    --list-heading TEXT
    --list-prefix TEXT
    --shell SHELL
    --shell-arg SHELL_ARG
    --tempdir TEMPDIR
    --timestamp-format TIMESTAMP_FORMAT
    -d, --working-directory WORKING-DIRECTORY
    -h, --help
    -V, --version
    -c, --command COMMAND
    --completions SHELL
    -e, --edit
    -l, --list
    -s, --show PATH
    --usage PATH
task, go-task:
  handler: task
  targets: true
  options: |
    --completion string
    -C, --concurrency int
    -d, --dir string
    -n, --dry
    -h, --help
    -i, --init
    -I, --interval duration
    -l, --list
    -a, --list-all
    -o, --output string
    --output-group-begin string
    --output-group-end string
    --sort string
    -t, --taskfile string
rake:
  targets: true
  place_config: rails
gradle, mvn, mage, invoke:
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
