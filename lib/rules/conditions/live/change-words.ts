// The words by which Belay tells a command that changes a system from one that only looks at it.
import { words } from "../../../text/format.ts";

const table = (list: string): ReadonlySet<string> => new Set(words(list));

/** Verbs that change a system, wherever the program runs. */
export const CHANGES = table(`start stop restart reload kill terminate shutdown reboot graceful kickstart bounce pause
  unpause resume suspend resurrect up down enable disable mask unmask activate deactivate scale autoscale resize deploy
  redeploy rollback promote failover switchover migrate seed backfill upgrade downgrade update apply patch create add
  insert import restore put set unset modify rename replace reset delete del remove rm destroy drop purge prune flush
  clear truncate rotate renew revoke grant attach detach annotate label expose uncordon reindex`);

/** Verbs that change the machine on which the program runs, and no place that it connects to. */
export const CHANGES_OWN_MACHINE = table(
  `install reinstall uninstall autoremove ci sync build rebuild compile pull clone
  checkout switch merge rebase revert cherry stash commit clean init setup provision bootstrap load unload link save
  startup allow deny connect disconnect new send fix cleanup ban unban`,
);

/** Verbs that only look, or that start a command which is judged by itself. Any later verb is a name. */
export const LOOKS = table(`status is list ls show get describe inspect info view cat tail log logs history diff top ps
  stats events search find query check test validate verify lint plan template preview explain help version why wait watch can
  capture rev grep blame branch fetch dump export exec port`);

/** Words that make the verb before them look: `migrate status`, `stash list`. */
export const LOOKS_AFTER_VERB = table("status list ls get describe show history info check diff version");

/** Options with which such a verb only shows what it would do. */
export const ONLY_SHOWING = table("--list --plan --check --status --pretend --sql --display --query --version");

/** First subcommands under which a client changes only its own settings. */
export const OWN_SETTINGS = table("config configure context account auth login repo dependency plugin workspace");

/** Subcommands that change nothing of note, in spite of their verb. */
export const HARMLESS_COMMANDS = table("update-kubeconfig start-query start-session merge-base");

/** Verbs that are common names too, and so are taken for the value of an option before them. */
export const NAMES_TOO = table("deploy build sync setup update migrate import");

/** Programs whose operands are names or texts, though Belay has no description that says so. */
export const TAKES_NO_VERB = table(
  `last id getent ping dig host nslookup nc traceroute df man pgrep pidof ps locate test [
  journalctl dmesg zgrep logger pytest jest vitest curl wget groups chage set unset clear sync`,
);

/** Programs that take a verb, though their description is about the files or commands that they are given. */
export const TAKES_VERB = table(
  `git docker kubectl oc helm npm pnpm yarn bun pip pip3 pipx uv poetry conda bundle cargo go
  make just task rake rails manage.py artisan tmux aws gcloud fly wrangler prisma supabase turso lxc incus`,
);

/** Programs that act on the project in their working folder. */
export const PROJECT_TOOLS = table("git npm pnpm yarn bun uv poetry bundle cargo go make composer");

/** Commands that change their machine without a verb, as command patterns. */
export const VERBLESS_CHANGES = [
  "{nohup,setsid,systemd-run,sbatch,scancel,qsub,qdel,venv,virtualenv}",
  "{kill,pkill,killall,createdb,createuser,pg_restore,mongorestore,umount,swapoff,mkswap,modprobe,rmmod}",
  "{useradd,usermod,userdel,adduser,deluser,groupadd,groupmod,gpasswd,chpasswd,a2en*,a2dis*,logrotate}",
  "{mount,swapon} /*",
  "{mount,swapon} -a",
  "fuser -k",
  "nginx -s",
  "certbot {certonly,run,--nginx,--apache}",
  "journalctl {--vacuum-size,--vacuum-time,--vacuum-files,--rotate}",
  "sysctl {-w,-p,--system,*=*}",
  "{iptables,ip6tables} {-A,-I,-D,-R,-N}",
  "firewall-cmd {--reload,--add-port,--add-service,--add-rich-rule,--remove-port,--remove-service}",
  "{dpkg,rpm} {-i,-U,--install,--configure,--remove,--purge,--erase}",
  "pacman {-S,-R,-U}",
  "{npm,pnpm,bun} i",
  "screen {-X,-d}",
  "docker {tag,cp * *:*}",
  "git {tag *,config * *,branch -d,branch -m}",
  "zfs snapshot",
];

/** Commands that fit the tables above, and still only look. */
export const VERBLESS_LOOKS = [
  "{kill,pkill,killall} {-0,-l}",
  "{apt,apt-get} -s",
  "pacman -S {-s,-i}",
  "ip link",
  "git {tag -l,tag --contains,tag --points-at,config get,config --get}",
  "logrotate -d",
  "pg_restore -l",
];

/** The commands of Redis that write, beside the verbs above. */
export const REDIS_WRITES = table(`unlink setex setnx mset append incr incrby decr decrby expire persist hset hmset hdel
  hincrby lpush rpush lpop rpop lrem lset ltrim sadd srem spop zadd zrem zremrangebyscore xadd xdel xtrim publish`);

/** Ansible's modules that only look, or whose command is judged by itself. */
export const ANSIBLE_LOOKS = table("command shell raw ping setup debug stat find slurp fetch facts info");

/** The verbs by which a program that otherwise works on this machine changes the place that it is pointed at. */
export const REACHES_OUT = table("migrate seed backfill rollback deploy");
