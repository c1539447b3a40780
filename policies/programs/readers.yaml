# Programs that show or look at files, and those whose output Belay can work out.
cat:
  handler: cat
  operands: shown
head:
  operands: shown
  abbreviations: true
  options: |
    -n, --lines [-]NUM
    -c, --bytes [-]NUM
  examples:
    - { run: head -n 5 a.txt, operands: a.txt, does: read a.txt }
tail:
  operands: shown
  abbreviations: true
  options: |
    -n, --lines [+]NUM
    -c, --bytes [+]NUM
    --follow[=NAME|DESCRIPTOR]
    --max-unchanged-stats N
    --pid PID
    -s, --sleep-interval N
cut:
  operands: shown
  abbreviations: true
  options: |
    -d, --delimiter DELIM
    -f, --fields LIST
    -c, --characters LIST
    -b, --bytes LIST
    --output-delimiter STRING
less, more, most, bat, batcat, view, zless, zcat, bzcat, xzcat:
  operands: shown
tac, nl, uniq, paste, join, comm, fold, fmt, pr, column, expand, iconv, look:
  operands: shown
od, xxd, hexdump, hd, strings, base32, basenc, uuencode:
  operands: shown
diff, sdiff, colordiff, cmp:
  operands: shown
pbcopy, xclip, xsel:
  operands: shown
sort:
  handler: sort
  operands: by-handler
  abbreviations: true
  options: |
    -o, --output FILE
    -k, --key KEYDEF
    -t, --field-separator SEP
    --random-source FILE
    --sort WORD
    --batch-size NMERGE
    --compress-program PROG
    --files0-from F
    -S, --buffer-size SIZE
    -T, --temporary-directory DIR
    --parallel N
  examples:
    - { run: sort --files0-from names.txt, does: read names.txt }
rev:
  handler: rev
  operands: by-handler
tr, envsubst:
  handler: filter
  operands: by-handler
base64:
  handler: base64
  operands: by-handler
  abbreviations: true
  options: |
    -d, -D, --decode
    -w, --wrap COLS
grep:
  names: [egrep, fgrep, zgrep, ggrep]
  handler: grep
  operands: by-handler
  abbreviations: true
  options: |
    -e, --regexp PATTERNS
    -f, --file FILE
    -m, --max-count NUM
    -A, --after-context NUM
    -B, --before-context NUM
    -C, --context NUM
    -l, --files-with-matches
    -q, --quiet, --silent
    -c, --count
    -v, --invert-match
    -L, --files-without-match
    --include GLOB
    --exclude GLOB
    --exclude-dir GLOB
    -d, --directories ACTION
    -r, -R, --recursive
    --color[=WHEN]
    --label LABEL
    --binary-files TYPE
    -D, --devices ACTION
    --exclude-from FILE
    --group-separator SEP
    --colour[=WHEN]
    -U, --binary
rg:
  names: [ag, ack]
  handler: grep
  operands: by-handler
  options: |
    -e, --regexp REGEXP
    -f, --file FILE
    -m, --max-count COUNT
    -A, --after-context CONTEXT
    -B, --before-context CONTEXT
    -C, --context CONTEXT
    -l, --files-with-matches
    -q, --quiet, --silent
    -c, --count
    -v, --invert-match
    -g, --glob GLOB
    --iglob IGLOB
    -t, --type TYPE
    -T, --type-not NOT
    -r, --replace REPLACE
    --max-depth DEPTH
    -M, --max-columns COLUMNS
    --color COLOR
    --files
awk:
  names: [mawk, nawk, gawk]
  handler: awk
  operands: by-handler
  options_end: 1
  options: |
    -F VALUE
    -v VALUE
    -f, --file FILE
    -i, --include INCLUDE
jq:
  handler: query
  operands: by-handler
  options: |
    -f, --from-file FILE
    --indent INDENT
    -n, --null-input
yq:
  handler: query
  operands: by-handler
  options: |
    -i, --inplace, --in-place
    -o, --output-format FORMAT
    -p, --input-format FORMAT

# These look at a file, or use it, without showing what it holds.
ls, stat, file, du, wc, tree, lsof:
  operands: text
md5sum, shasum, sha1sum, sha256sum, sha512sum, cksum:
  operands: text
"cd, pushd, popd, test, [, true, false, :, sleep":
  operands: text

echo:
  handler: echo
  operands: by-handler
printf:
  handler: printf
  operands: by-handler
mktemp:
  handler: mktemp
  operands: by-handler
  abbreviations: true
  options: |
    -d, --directory
    -p DIR
    --tmpdir[=DIR]
    -t
    --suffix SUFF
pwd:
  handler: pwd
  operands: by-handler
which, whereis, type:
  handler: which
  operands: by-handler
dirname:
  handler: dirname
  operands: by-handler
basename:
  handler: basename
  operands: by-handler
realpath, readlink:
  handler: realpath
  operands: by-handler
seq:
  handler: seq
  operands: by-handler
printenv:
  handler: printenv
  operands: by-handler
