# Programs that delete, copy, pack or change files.
rm:
  names: [grm]
  handler: remove
  operands: by-handler
  abbreviations: true
  options: |
    -r, -R, --recursive
    -f, --force
    -d, --dir
    -i
    -v, --verbose
    --no-preserve-root
    --help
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
    -n, --iterations ITERATIONS
    -s, --size SIZE
    -u, --remove[=REMOVE]
    -z, --zero
  examples:
    - { run: shred -n 3 a.txt, operands: a.txt, does: write a.txt }
truncate:
  operands: written
  abbreviations: true
  options: |
    -s, --size SIZE
    -r, --reference REFERENCE
fallocate, sudoedit, dos2unix, unix2dos:
  operands: written
mkdir:
  handler: mkdir
  operands: by-handler
  abbreviations: true
  options: |
    -m, --mode MODE
    -p, --parents
touch:
  handler: touch
  operands: by-handler
  abbreviations: true
  options: |
    -r, --reference REFERENCE
    -d, --date DATE
    -t VALUE
tee:
  handler: tee
  operands: by-handler
  abbreviations: true
  options: |
    -a, --append
sponge:
  handler: tee
  operands: by-handler
vi, vim, nvim, ex, ed, nano, emacs:
  handler: editor
  operands: by-handler
chmod:
  names: [gchmod]
  handler: change-mode
  operands: by-handler
  abbreviations: true
  options: |
    -R, --recursive
    --reference REFERENCE
    --from FROM
    -h, --no-dereference
chown:
  names: [gchown]
  handler: change-mode
  operands: by-handler
  abbreviations: true
  options: |
    -R, --recursive
    --reference REFERENCE
    --from FROM
    -h, --no-dereference
chgrp:
  handler: change-mode
  operands: by-handler
  abbreviations: true
  options: |
    -R, --recursive
    --reference REFERENCE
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
    -e, --expression EXPRESSION
    -f, --file FILE
    -i, --in-place[=PLACE]
    -I[VALUE]
    -l, --line-length LENGTH
    -n, --quiet
cp:
  names: [gcp]
  handler: cp
  operands: by-handler
  abbreviations: true
  options: |
    -t, --target-directory DIR
    -T, --no-target-directory
    -S, --suffix SUFFIX
    -r, -R, --recursive
    -a, --archive
    -f, --force
    -n, --no-clobber
    -l, --link
    -s, --symbolic-link
ditto:
  handler: copy
  operands: by-handler
mv:
  names: [gmv]
  handler: mv
  operands: by-handler
  abbreviations: true
  options: |
    -t, --target-directory DIR
    -T, --no-target-directory
    -S, --suffix SUFFIX
    -r, -R, --recursive
    -a, --archive
    -f, --force
    -n, --no-clobber
ln:
  handler: ln
  operands: by-handler
  abbreviations: true
  options: |
    -t, --target-directory DIR
    -T, --no-target-directory
    -S, --suffix SUFFIX
    -f, --force
    -n, --no-dereference
    -r, --relative
    -s, --symbolic
link:
  handler: ln
  operands: by-handler
install:
  handler: install
  operands: by-handler
  abbreviations: true
  options: |
    -t, --target-directory DIR
    -T, --no-target-directory
    -m, --mode MODE
    -o, --owner OWNER
    -g, --group GROUP
    -d, --directory
gzip, bzip2, xz, gunzip, bunzip2, unxz:
  handler: compress
  operands: by-handler
tar:
  names: [bsdtar, gtar]
  handler: tar
  operands: by-handler
  abbreviations: true
  options: |
    -f, --file FILE
    -C, --directory DIR
    -c, --create
    -x, --extract, --get
    -t, --list
    -r, --append
    -u, --update
    --exclude EXCLUDE
    -T, --files-from FROM
    --remove-files
    -O, --to-stdout
    --to-command COMMAND
    -I, --use-compress-program PROGRAM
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
    -p, --strip STRIP
    -i, --input FILE
    -d, --directory DIR
    -o, --output OUTPUT
    -R, --reverse
    -r, --reject-file FILE
    -F, --fuzz FUZZ
    -z, --suffix SUFFIX
    -B, --prefix PREFIX
    --dry-run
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
