# Package managers.
npm:
  handler: package-manager
  operands: by-handler
  urls: whole
  options: |
    --prefix PREFIX
    -C, --dir DIR
    --cwd DIR
    -F, --filter FILTER
    --registry REGISTRY
    --tag TAG
    --otp OTP
    --access ACCESS
    --loglevel LOGLEVEL
    -r, --recursive
    --dry-run[=RUN]
    -s, --silent
    -g, --global
    --if-present
    -D
    -E
    -w, --workspace WORKSPACE
    --workspaces
  commands:
    run:
      aliases: [run-script, rum, urn]
    run test:
      aliases: [test, t, tst]
    run start:
      aliases: [start]
    run stop:
      aliases: [stop]
    run restart:
      aliases: [restart]
    install:
      aliases: [i, in, add, isntall]
    uninstall:
      aliases: [un, r, rm, remove, unlink]
    exec:
      aliases: [x]
      options_end: 1
      options: |
        -p, --package PACKAGE
        -c, --call CALL
        -y, --yes
  examples:
    - { run: npm t, operands: run test }
    - { run: npm --prefix web run-script build, operands: run build }
pnpm:
  handler: package-manager
  operands: by-handler
  urls: whole
  optional_command: run
  options: |
    --prefix PREFIX
    -C, --dir DIR
    --cwd DIR
    -F, --filter FILTER
    --registry REGISTRY
    --tag TAG
    --otp OTP
    --access ACCESS
    --loglevel LOGLEVEL
    -r, --recursive
    --dry-run[=RUN]
    -s, --silent
    -g, --global
    --if-present
    -D
    -E
    -w, --workspace-root
  commands:
    run:
      aliases: [run-script]
    run test:
      aliases: [t, tst]
    install:
      aliases: [i]
    exec:
      options_end: 1
      options: |
        -c, --shell-mode
    dlx:
      options_end: 1
      options: |
        -p, --package PACKAGE
        -c, --call CALL
        -y, --yes
yarn:
  names: [yarnpkg]
  handler: package-manager
  operands: by-handler
  urls: whole
  optional_command: run
  options: |
    --prefix PREFIX
    -C, --dir DIR
    --cwd DIR
    -F, --filter FILTER
    --registry REGISTRY
    --tag TAG
    --otp OTP
    --access ACCESS
    --loglevel LOGLEVEL
    -r, --recursive
    --dry-run[=RUN]
    -s, --silent
    -g, --global
    --if-present
    -D
    -E
  commands:
    run:
      aliases: [run-script]
    workspaces foreach:
      options_end: 1
      options: |
        --include INCLUDE
        --exclude EXCLUDE
        --from FROM
        -j, --jobs JOBS
        -A, --all
        -p, --parallel
        -t, --topological
        -i, --interlaced
        -v, --verbose
    exec:
      options_end: 1
    dlx:
      options_end: 1
      options: |
        -p, --package PACKAGE
        -c, --call CALL
        -y, --yes
bun:
  handler: package-manager
  operands: by-handler
  language: node
  urls: whole
  optional_command: run
  options: |
    --prefix PREFIX
    -C, --dir DIR
    --cwd DIR
    -F, --filter FILTER
    --registry REGISTRY
    --tag TAG
    --otp OTP
    --access ACCESS
    --loglevel LOGLEVEL
    -r, --recursive
    --dry-run[=RUN]
    -s, --silent
    -g, --global
    --if-present
    -D
    -E
    -e, --eval EVAL
    -p, --print PRINT
  commands:
    run:
      aliases: [run-script]
    install:
      aliases: [i]
    x:
      options_end: 1
      options: |
        -p, --package PACKAGE
        -c, --call CALL
        -y, --yes
npx:
  handler: package-program
  operands: by-handler
  urls: whole
  options_end: 1
  options: |
    -p, --package PACKAGE
    -c, --call CALL
    -y, --yes
pnpx, bunx:
  handler: package-program
  operands: by-handler
  options_end: 1
  options: |
    -p, --package PACKAGE
    -c, --call CALL
    -y, --yes
uvx:
  handler: package-program
  operands: by-handler
  options_end: 1
  options: |
    --from FROM
    --with WITH
    -p, --python PYTHON
pip:
  urls: whole
pip3, pip3.*:
  same_as: pip
twine:
  secret_options: [-p]
nuget:
  secret_options: [-p, -k]
