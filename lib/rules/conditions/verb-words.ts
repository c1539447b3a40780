// The words by which Belay tells what a program that it has no rule for is told to do. Nouns are singular.
import { words } from "../../text/format.ts";

const table = (list: string): ReadonlySet<string> => new Set(words(list));

/** Verbs that destroy something, even where they name nothing. */
export const DESTROYS = table("destroy nuke teardown obliterate decommission");

/** Verbs that remove whatever they name. */
export const REMOVES = table(`delete del rm rmr purge revoke unset drop wipe erase expunge terminate deprovision
  disassociate unsubscribe deregister unregister undeploy unpublish yank truncate`);

/** Verbs that do so only with a kind of thing: `members remove ann` is no package manager's `remove left-pad`. */
export const REMOVES_A_KIND = table("remove");

/** Verbs that are mostly harmless, but not on something valuable. */
export const ENDS = table("cancel clear flush empty reset prune disable deactivate suspend expire archive void");

/** What is valuable. */
export const VALUABLE = table(`account user member org organization team tenant project app site domain zone record
  cluster instance server volume snapshot backup bucket database db table collection index indice document queue topic
  stream subscription customer invoice payment intent policy flag feature monitor alert secret key token certificate`);

/** Verbs that replace a credential. */
export const ROTATES = table("rotate roll regenerate regen reset renew");

/** What is a credential. */
export const CREDENTIALS = table("key apikey keypair secret token password credential creds root ca operator");

/** What is easily made again. */
export const DISPOSABLE = table(`cache tmp temp plugin extension completion alias worktree toolchain venv
  virtualenv kernelspec simulator emulator label asset mcp skill breakpoint bookmark`);

/** What `remove` only takes off something else. */
export const ATTACHED = table("dependency dep assignee reviewer");

/** Verbs after which `delete` is a name or a text. */
export const HARMLESS = table(`list ls get show describe view info status inspect read cat print echo help explain docs
  man find grep add create new generate gen make init set put write edit rename install checkout switch commit lint
  format fmt diff say ask send publish comment note can merge rebase close ready checks track select use clone pull push
  call invoke download upload click press type fill`);

/** Verbs that are nouns as well. They are taken for nouns before something valuable: `search index delete`. */
export const SEARCHES = table("search query test tests check bench spec");

/** Verbs that take a name, which may hold a verb: `build drop-zone`. The bare verb counts: `build delete 7`. */
export const TAKES_NAME = table("run build deploy serve start dev up watch open tail log logs");

/** Options that take no value, or whose value is the verb. After any other, `delete` may be a value. */
export const BEFORE_VERB = /^(-[fyqv]|--(force|yes|quiet|verbose|debug|json|prod|no-[\w-]+|action|operation))$/;

/** Options with which nothing real is changed. */
export const REHEARSING = words(
  "--dry --dryRun --noop --no-op --what-if --whatif --preview --preview-only --simulate --local --generate-cli-skeleton",
);
