const COPY = "@gnu t|target-directory= T|no-target-directory S|suffix= r|R|recursive a|archive f|force n|no-clobber";
const OWNER = "@gnu R|recursive reference= from= h|no-dereference";
const GREP = "e|regexp= f|file= m|max-count= A|after-context= B|before-context= C|context= " +
  "l|files-with-matches q|quiet|silent c|count v|invert-match";
const SU = "@gnu c|command|session-command= s|shell= g|group= G|supp-group= u|user= l|login";

/** Wrappers none of whose options takes a value. */
export const PLAIN_WRAPPERS =
  "builtin nohup setsid run0 busybox toybox unbuffer chronic ltrace valgrind unshare fakeroot eatmydata noglob nocorrect arch xcrun proxychains proxychains4 torsocks xvfb-run corepack microk8s k3s wsl";

/** Options of Unix tools and wrappers. The notation is explained in spec.ts. */
export const SYSTEM_OPTIONS: Readonly<Record<string, string>> = {
  rm: "@gnu r|R|recursive f|force d|dir i v|verbose no-preserve-root help",
  shred: "@gnu n|iterations= s|size= u|remove? z|zero",
  cp: `${COPY} l|link s|symbolic-link`,
  mv: COPY,
  ln: "@gnu t|target-directory= T|no-target-directory S|suffix= f|force n|no-dereference r|relative s|symbolic",
  install: "@gnu t|target-directory= T|no-target-directory m|mode= o|owner= g|group= d|directory",
  mkdir: "@gnu m|mode= p|parents",
  mktemp: "@gnu d|directory p= tmpdir? t suffix=",
  touch: "@gnu r|reference= d|date= t=",
  truncate: "@gnu s|size= r|reference=",
  tee: "@gnu a|append",
  chmod: OWNER,
  chown: OWNER,
  chgrp: OWNER,
  setfacl: "R|recursive m|modify= x|remove=",
  head: "@gnu n|lines= c|bytes=",
  tail: "@gnu n|lines= c|bytes=",
  sort: "@gnu o|output= k|key= t|field-separator=",
  cut: "@gnu d|delimiter= f|fields= c|characters=",
  base64: "@gnu d|D|decode w|wrap=",
  grep: `@gnu ${GREP} L|files-without-match include= exclude= exclude-dir= d|directories= r|R|recursive color?`,
  rg: `${GREP} g|glob= iglob= t|type= T|type-not= r|replace= max-depth= M|max-columns= color= files`,
  sed: "@gnu e|expression= f|file= i|in-place? I? l|line-length= n|quiet",
  awk: "@1 F= v= f|file= i|include=",
  jq: "f|from-file= indent= n|null-input",
  yq: "i|inplace|in-place o|output-format= p|input-format=",
  patch: "@gnu p|strip= i|input= d|directory= o|output= R|reverse r|reject-file= F|fuzz= z|suffix= B|prefix= dry-run",
  tar:
    "@gnu f|file= C|directory= c|create x|extract|get t|list r|append u|update exclude= T|files-from= remove-files O|to-stdout to-command= I|use-compress-program=",
  unzip: "d= x= l p t",
  rsync:
    "e|rsh= n|dry-run exclude= include= f|filter= exclude-from= files-from= rsync-path= chmod= port= link-dest= remove-source-files r|recursive a|archive",
  scp: "i= P= o= F= J= c= l= S= r",
  curl:
    "o|output= O|remote-name T|upload-file= d|data= data-binary= data-ascii= data-raw= data-urlencode= json= F|form= H|header= X|request= u|user= K|config= A= e= b= c= m= w= x= E|cert= key= cacert=",
  wget:
    "@gnu method= O|output-document= post-file= body-file= post-data= body-data= i|input-file= P|directory-prefix= header= o= T= t= U=",
  wipefs: "@gnu a|all o|offset= n|no-act",
  fdisk: "l|list",
  crontab: "u= r l e",
  kill: "@1 s= n= l",
  shutdown: "c k",
  sudo:
    "@1 @gnu u|user= g|group= host= p|prompt= C|close-from= D|chdir= R|chroot= r|role= t|type= T= U= s|shell i|login e|edit l|list E|preserve-env? n|non-interactive H S b k",
  doas: "@1 u= C=",
  pkexec: "@1 user=",
  su: SU,
  runuser: SU,
  env: "@1 @gnu u|unset= C|chdir= S|split-string= P= a|argv0= i|ignore-environment",
  exec: "@1 a=",
  ...Object.fromEntries(PLAIN_WRAPPERS.split(" ").map((name) => [name, "@1"])),
  taskset: "@1",
  chrt: "@1",
  gosu: "@1",
  "su-exec": "@1",
  command: "@1 p v V",
  timeout: "@1 @gnu s|signal= k|kill-after=",
  nice: "@1 @gnu n|adjustment=",
  ionice: "@1 @gnu c|class= n|classdata=",
  stdbuf: "@1 @gnu i|input= o|output= e|error=",
  time: "@1 f|format= o|output= p v",
  caffeinate: "@1 t= w=",
  strace: "@1 o= e= p= s= u= E=",
  flock: "@2 w|timeout|wait= E= c|command=",
  chroot: "@1 userspec= groups=",
  nsenter: "@1 t|target=",
  sshpass: "@1 p= f= d= P=",
  watch: "@1 @gnu n|interval= x|exec d|differences?",
  script: "c|command=",
  dotenv: "@1 e= v= f=",
  xargs:
    "@1 @gnu I= J= i|replace? n|max-args= L= l|max-lines? P|max-procs= s|max-chars= d|delimiter= E= e|eof? a|arg-file= R= S= 0|null r|no-run-if-empty t|verbose",
  parallel:
    "@1 j|jobs= I= n|max-args= N= S|sshlogin= a|arg-file= results= joblog= timeout= delay= colsep= halt= q|quote dry-run",
  ssh: "@2 b= B= c= D= E= e= F= I= i= J= L= l= m= O= o= p= Q= R= S= W= w= t T q n v A N f C",
  pssh: "@1 h|hosts= H|host= l|user= p|par= t|timeout= o= e=",
  pdsh: "@1 w= x= l= g= R=",
  screen: "@1 S= c= t= T=",
  mount: "o|options= t|types=",
  osascript: "e=",
  fd: "e|extension= t|type= E|exclude= d|max-depth= g|glob H I u",
  python: "@1 c= m= W= X= u B O E I s S i",
  node: "@1 e|eval= p|print r|require= import= input-type= run= test watch check|c",
  perl: "@1 e= E= i? I= M? m? F? 0 l",
  ruby: "@1 e= i? I= r= C= F?",
  php: "@1 r= d=",
  "systemd-run": "@1 u|unit= p|property= uid= E|setenv=",
};
