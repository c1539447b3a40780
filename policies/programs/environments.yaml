# Programs that run a command with certain tools or secrets at hand, or print the code that sets those up.
uv:
  operands: text
  language: python
  urls: whole
  commands:
    run:
      handler: python-environment
      operands: command
      options_end: 1
      options: |
        --with WITH
        -p, --python PYTHON
        --project PROJECT
        --directory DIR
        --env-file FILE
        --extra EXTRA
        --group GROUP
        --package PACKAGE
        -m, --module
        --frozen
        --locked
        --no-sync
        -q, --quiet
pipenv, pdm:
  operands: text
  commands:
    run:
      handler: python-environment
      operands: command
      options_end: 1
poetry:
  operands: text
  output: setup
  secret_options: [-p]
  commands:
    run:
      handler: python-environment
      operands: command
      options_end: 1
pipx:
  operands: text
  commands:
    run:
      handler: python-environment
      operands: command
      options_end: 1
      options: |
        --spec SPEC
conda:
  operands: text
  output: setup
  commands:
    run:
      handler: python-environment
      operands: command
      options_end: 1
      options: |
        -n, --name NAME
        -p, --prefix PREFIX
bundle:
  operands: text
  commands:
    exec:
      operands: command
      options_end: 1
  examples:
    - { run: bundle exec rake db:drop, does: rake db:drop }
rbenv, pyenv, asdf:
  operands: text
  output: setup
  commands:
    exec:
      handler: python-environment
      operands: command
      options_end: 1
direnv:
  operands: text
  output: setup
  commands:
    exec:
      operands: [text, command]
      options_end: 2
mise:
  operands: command-after-dashes
  output: setup
  commands:
    run:
      operands: text
aws-vault, dotenvx, devbox:
  operands: command-after-dashes
doppler, op, infisical, chamber:
  local: false
  operands: command-after-dashes
  examples:
    - { run: aws-vault exec prod -- aws s3 ls, does: aws s3 ls }
nix:
  handler: nix
nix-shell:
  handler: nix-shell
  operands: by-handler
ssh-agent, rtx, brew, mamba, micromamba, fnm, nvm, nodenv, goenv, jenv, opam, luarocks:
  local: true
  output: setup
zoxide, starship, dircolors:
  local: true
  output: setup
