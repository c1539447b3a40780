# Programs that delete, copy, pack or change files.
rm:
  names: [grm]
  handler: remove
  operands: deleted
  abbreviations: true
  options: |
    -r, -R, --recursive
    -f, --force
    -d, --dir
    -i
    -v, --verbose
    --no-preserve-root
    --help
    --interactive[=WHEN]
    --preserve-root[=ALL]
  examples:
    - { run: rm --rec -f build, does: delete build }
srm:
  handler: remove
  operands: by-handler
rimraf, del-cli:
  handler: remove-tree
  operands: by-handler
unlink, rmdir:
  operands: deleted
  examples:
    - { run: unlink a.txt, does: delete a.txt }
trash, trash-put:
  handler: trash
  operands: by-handler
shred:
  operands: written
  abbreviations: true
  options: |
    -n, --iterations N
    -s, --size N
    -u, --remove[=HOW]
    -z, --zero
    --random-source FILE
  examples:
    - { run: shred -n 3 a.txt, operands: a.txt, does: write a.txt }
truncate:
  operands: written
  abbreviations: true
  options: |
    -s, --size SIZE
    -r, --reference RFILE
fallocate:
  operands: written
  options: |
    -l, --length NUM
    -o, --offset NUM
sudoedit, dos2unix, unix2dos:
  operands: written
mkdir:
  handler: mkdir
  operands: by-handler
  abbreviations: true
  options: |
    -m, --mode MODE
    -p, --parents
    --context[=CTX]
touch:
  handler: touch
  operands: written
  abbreviations: true
  options: |
    -r, --reference FILE
    -d, --date STRING
    -t STAMP
    --time WORD
tee:
  handler: tee
  operands: by-handler
  abbreviations: true
  options: |
    -a, --append
    --output-error[=MODE]
sponge:
  handler: tee
  operands: by-handler
vi, vim, nvim, ex, ed, nano, emacs:
  handler: editor
  operands: by-handler
chmod:
  names: [gchmod]
  handler: change-mode
  operands: [text, written]
  abbreviations: true
  options: |
    -R, --recursive
    --reference RFILE
    --from FROM
    -h, --no-dereference
chown:
  names: [gchown]
  handler: change-mode
  operands: [text, written]
  abbreviations: true
  options: |
    -R, --recursive
    --reference RFILE
    --from CURRENT_OWNER:CURRENT_GROUP
    -h, --no-dereference
chgrp:
  handler: change-mode
  operands: [text, written]
  abbreviations: true
  options: |
    -R, --recursive
    --reference RFILE
    --from FROM
    -h, --no-dereference
chattr, chflags:
  handler: change-mode
  operands: by-handler
setfacl:
  handler: change-mode
  operands: by-handler
  options: |
    -R, --recursive
    -m, --modify MODIFY
    -x, --remove REMOVE
dd:
  names: [gdd]
  handler: dd
  operands: by-handler
sed:
  names: [gsed]
  handler: sed
  operands: by-handler
  abbreviations: true
  options: |
    -e, --expression SCRIPT
    -f, --file SCRIPT-FILE
    -i, --in-place[=SUFFIX]
    -I[VALUE]
    -l, --line-length N
    -n, --quiet
cp:
  names: [gcp]
  handler: cp
  operands: by-handler
  abbreviations: true
  options: |
    -t, --target-directory DIRECTORY
    -T, --no-target-directory
    -S, --suffix SUFFIX
    -r, -R, --recursive
    -a, --archive
    -f, --force
    -n, --no-clobber
    -l, --link
    -s, --symbolic-link
    --backup[=CONTROL]
    --preserve[=ATTR_LIST]
    --no-preserve ATTR_LIST
    --reflink[=WHEN]
    --sparse WHEN
    --context[=CTX]
ditto:
  handler: copy
  operands: by-handler
mv:
  names: [gmv]
  handler: mv
  operands: by-handler
  abbreviations: true
  options: |
    -t, --target-directory DIRECTORY
    -T, --no-target-directory
    -S, --suffix SUFFIX
    -r, -R, --recursive
    -a, --archive
    -f, --force
    -n, --no-clobber
    --backup[=CONTROL]
ln:
  handler: ln
  operands: by-handler
  abbreviations: true
  options: |
    -t, --target-directory DIRECTORY
    -T, --no-target-directory
    -S, --suffix SUFFIX
    -f, --force
    -n, --no-dereference
    -r, --relative
    -s, --symbolic
    --backup[=CONTROL]
link:
  handler: ln
  operands: by-handler
install:
  handler: install
  operands: by-handler
  abbreviations: true
  options: |
    -t, --target-directory DIRECTORY
    -T, --no-target-directory
    -m, --mode MODE
    -o, --owner OWNER
    -g, --group GROUP
    -d, --directory
    --backup[=CONTROL]
    --strip-program PROGRAM
    -S, --suffix SUFFIX
    --context[=CTX]
    -s, --strip
gzip, bzip2, xz, gunzip, bunzip2, unxz:
  handler: compress
  operands: by-handler
tar:
  names: [bsdtar, gtar]
  handler: tar
  operands: by-handler
  abbreviations: true
  options: |
    -f, --file ARCHIVE
    -C, --directory DIR
    -c, --create
    -x, --extract, --get
    -t, --list
    -r, --append
    -u, --update
    --exclude PATTERN
    -T, --files-from FILE
    --remove-files
    -O, --to-stdout
    --to-command COMMAND
    -I, --use-compress-program PROG
    -g, --listed-incremental FILE
    --hole-detection TYPE
    --level NUMBER
    --occurrence[=NUMBER]
    --sparse-version MAJOR[.MINOR]
    --exclude-ignore FILE
    --exclude-ignore-recursive FILE
    --exclude-tag FILE
    --exclude-tag-all FILE
    --exclude-tag-under FILE
    -X, --exclude-from FILE
    --one-top-level[=DIR]
    --atime-preserve[=METHOD]
    --group NAME
    --group-map FILE
    --mode CHANGES
    --mtime DATE-OR-FILE
    --owner NAME
    --owner-map FILE
    --sort ORDER
    --xattrs-exclude MASK
    --xattrs-include MASK
    -F, --info-script, --new-volume-script NAME
    -L, --tape-length NUMBER
    --rmt-command COMMAND
    --rsh-command COMMAND
    --volno-file FILE
    -b, --blocking-factor BLOCKS
    --record-size NUMBER
    -H, --format FORMAT
    -V, --label TEXT
    --backup[=CONTROL]
    -K, --starting-file MEMBER-NAME
    --newer-mtime DATE
    -N, --newer, --after-date DATE-OR-FILE
    --suffix STRING
    --strip-components NUMBER
    --transform, --xform EXPRESSION
    --checkpoint[=NUMBER]
    --checkpoint-action ACTION
    --index-file FILE
    --no-quote-chars STRING
    --quote-chars STRING
    --quoting-style STYLE
    --totals[=SIGNAL]
    --warning KEYWORD
    -S, --sparse
    --xattrs
zip:
  handler: zip
  operands: by-handler
  secret_options: [-P]
unzip:
  handler: unzip
  operands: by-handler
  options: |
    -d VALUE
    -x VALUE
    -l
    -p
    -t
  secret_options: [-P]
zipcloak:
  secret_options: [-P]
7z, 7za, 7zr, rar, unrar:
  local: true
  options: |
    -p[PASSWORD]
  secret_options: [-p]
  examples:
    - { run: 7z x -pmade-up-word a.7z, hides: made-up-word }
patch:
  handler: patch
  operands: by-handler
  abbreviations: true
  options: |
    -p, --strip NUM
    -i, --input PATCHFILE
    -d, --directory DIR
    -o, --output FILE
    -R, --reverse
    -r, --reject-file FILE
    -F, --fuzz LINES
    -z, --suffix SUFFIX
    -B, --prefix PREFIX
    --dry-run
    -D NAME
    --quoting-style WORD
    -V STYLE
    -Y PREFIX
    -g NUM
    --reject-format FORMAT
    --read-only BEHAVIOR
apply_patch, applypatch:
  handler: apply-patch
  operands: by-handler
find:
  names: [gfind]
  handler: find
  operands: by-handler
fd:
  names: [fdfind]
  handler: fd
  operands: by-handler
  options: |
    -e, --extension EXTENSION
    -t, --type TYPE
    -E, --exclude EXCLUDE
    -d, --max-depth DEPTH
    -g, --glob
    -H
    -I
    -u
