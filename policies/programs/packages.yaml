# Package managers.
npm:
  handler: package-manager
  operands: by-handler
  urls: whole
  options: |
    -C, --prefix PATH
    --registry REGISTRY
    --loglevel LEVEL
    -s, --silent
    -g, --global
    --dry-run[=BOOLEAN]
    -w, --workspace WORKSPACE-NAME
    --workspaces, --ws
    --include-workspace-root, --iwr
    --if-present
    --ignore-scripts
    --foreground-scripts
    --script-shell SCRIPT-SHELL
    -D, --save-dev
    -E, --save-exact
    --package-lock-only
    --install-strategy STRATEGY
    --omit TYPE
    --include TYPE
    --allow-directory all|none|root
    --allow-file all|none|root
    --allow-git all|none|root
    --allow-remote all|none|root
    --allow-scripts PACKAGE-LIST
    --before DATE
    --min-release-age DAYS
    --min-release-age-exclude PKG
    --cpu CPU
    --os OS
    --libc LIBC
    --tag TAG
    --access restricted|public|private
    --otp OTP
    --provenance-file FILE
    --pack-destination PACK-DESTINATION
    --preid PRERELEASE-ID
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
      aliases: [add, i, in, ins, inst, insta, instal, isnt, isnta, isntal, isntall]
    ci:
      aliases: [clean-install, ic, install-clean, isntall-clean]
    version:
      aliases: [verison]
    uninstall:
      aliases: [un, r, rm, remove, unlink]
    exec:
      aliases: [x]
      handler: package-manager
      operands: command
      options_end: 1
      options: |
        -p, --package PACKAGE-SPEC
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
    -C, --dir, --prefix DIR
    --registry URL
    --loglevel LEVEL
    --reporter NAME
    -s, --silent
    -g, --global
    --dry-run[=BOOLEAN]
    -r, --recursive
    --parallel
    -w, --workspace-root
    --include-workspace-root
    --workspace-concurrency NUMBER
    -F, --filter PATTERN
    --filter-prod PATTERN
    --test-pattern PATTERN
    --changed-files-ignore-pattern PATTERN
    --resume-from PACKAGE
    --if-present
    --ignore-scripts
    --ignore-workspace
    --lockfile-only
    -D, --dev
    -P, --prod
    -E, --save-exact
    --child-concurrency NUMBER
    --network-concurrency NUMBER
    --hoist-pattern PATTERN
    --public-hoist-pattern PATTERN
    --global-dir DIR
    --lockfile-dir DIR
    --modules-dir DIR
    --store-dir DIR
    --virtual-store-dir DIR
    --package-import-method METHOD
    --trust-policy POLICY
    --trust-policy-exclude PACKAGE-SPEC
    --trust-policy-ignore-after MINUTES
    --tag TAG
    --access public|restricted
    --otp OTP
    --publish-branch BRANCH
  commands:
    run:
      aliases: [run-script]
    run test:
      aliases: [t, tst]
    install:
      aliases: [i]
    exec:
      handler: package-manager
      operands: command
      options_end: 1
      options: |
        -c, --shell-mode
    dlx:
      handler: package-manager
      operands: command
      options_end: 1
      options: |
        --package PACKAGE
        --allow-build PACKAGES
        -c, --shell-mode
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
      handler: package-manager
      operands: command
      options_end: 1
    dlx:
      handler: package-manager
      operands: command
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
      handler: package-manager
      operands: command
      options_end: 1
      options: |
        -p, --package PACKAGE
        -c, --call CALL
        -y, --yes
npx:
  handler: package-program
  operands: command
  urls: whole
  options_end: 1
  options: |
    -p, --package PACKAGE-SPEC
    -c, --call CALL
    -w, --workspace WORKSPACE-NAME
    --allow-scripts PACKAGE-LIST
    -y, --yes
pnpx, bunx:
  handler: package-program
  operands: command
  options_end: 1
  options: |
    -p, --package PACKAGE
    -c, --call CALL
    -y, --yes
uvx:
  handler: package-program
  operands: command
  options_end: 1
  options: |
    --from FROM
    --with WITH
    -p, --python PYTHON
pip:
  local: true
  urls: whole
pip3, pip3.*:
  same_as: pip
twine:
  secret_options: [-p]
nuget:
  secret_options: [-p, -k]
