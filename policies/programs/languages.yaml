# Shells, interpreters, and the consoles of frameworks.
sh, bash, rbash, zsh, dash, ksh, mksh, ash, fish, csh, tcsh, yash:
  handler: shell
  operands: by-handler
  language: shell
source, .:
  language: shell
pwsh, powershell, pwsh.exe, powershell.exe, cmd.exe:
  handler: foreign-shell
  operands: by-handler
  language: other
python:
  names: [ipython, pypy, python2, python2.*]
  handler: python
  operands: by-handler
  language: python
  options_end: 1
  options: |
    -c VALUE
    -m VALUE
    -W VALUE
    -X VALUE
    -u
    -B
    -O
    -E
    -I
    -s
    -S
    -i
python3, python3.*:
  same_as: python
node:
  names: [nodejs, tsx, ts-node, zx]
  handler: node
  operands: by-handler
  language: node
  options_end: 1
  options: |
    -e, --eval EVAL
    -p, --print
    -r, --require REQUIRE
    --import IMPORT
    --input-type TYPE
    --run RUN
    --test
    --watch
    --check, -c
deno:
  handler: deno
  operands: by-handler
  language: node
  urls: whole
  options: |
    -c, --config FILE
    --cwd DIR
    -f, --filter FILTER
    -r, --recursive
    -A, --allow-all
    -q, --quiet
    --import-map MAP
    -L, --log-level LEVEL
  commands:
    run:
      options_end: 1
      options: |
        -r, --reload[=RELOAD]
    task:
      options_end: 1
perl:
  names: [perl5, perl5.*]
  handler: perl
  operands: by-handler
  language: perl
  options_end: 1
  options: |
    -e VALUE
    -E VALUE
    -i[VALUE]
    -I VALUE
    -M[VALUE]
    -m[VALUE]
    -F[VALUE]
    -0
    -l
ruby:
  names: ["ruby[0-9]", "ruby[0-9][0-9]", "ruby[0-9].*"]
  handler: ruby
  operands: by-handler
  language: ruby
  options_end: 1
  options: |
    -e VALUE
    -i[VALUE]
    -I VALUE
    -r VALUE
    -C VALUE
    -F[VALUE]
php:
  names: ["php[0-9]", "php[0-9][0-9]", "php[0-9].*"]
  handler: php
  operands: by-handler
  language: php
  options_end: 1
  options: |
    -r VALUE
    -d VALUE
lua:
  names: [luajit]
  handler: lua
rscript:
  handler: lua
osascript:
  handler: osascript
  options: |
    -e VALUE
go:
  operands: text
  output: setup
cargo:
  operands: text
  commands:
    login:
      secret_operand: always
rails:
  handler: rails
  place_config: rails
  options: |
    -e, --environment ENVIRONMENT
irb, pry:
  handler: irb
manage.py, django-admin, django, flask:
  handler: python-console
  place_config: likely-dotenv
artisan:
  handler: tinker
  place_config: likely-dotenv
wp, drush:
  local: false
  handler: php-eval
