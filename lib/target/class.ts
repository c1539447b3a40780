import { isKnown, withUnknownAs } from "../effects/unknown.ts";
import { alternatives } from "../paths/pattern.ts";
import { matchesWildcard } from "../paths/wildcard.ts";
import type { PlaceKind } from "../programs/description.ts";
import { isLoopback, readAddress } from "./address.ts";
import { namesIn } from "./target.ts";
import type { PlaceClass, PlaceLists, Site, Target } from "./types.ts";

const PRODUCTION_WORDS = ["prod", "production", "live"];
const NEGATIONS = ["non", "not", "pre"];
const HOST_AS_URL = /:\/\/|:\d+$/;
const TEST_WORDS = ["test", "tests", "testing", "testdb"];
/** These recur on every cluster and machine, and do not confine a command. */
const TOO_COMMON: readonly PlaceKind[] = ["namespace", "pod", "environment"];

/** What decides a place's class, besides the defaults. */
export interface Classing {
  lists: readonly PlaceLists[];
  isInTemp(path: string): boolean;
}

function wordsOf(name: string): string[] {
  return withUnknownAs(name, " ").replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase().split(/[^a-z]+/);
}

function saysProduction([kind, name]: [PlaceKind, string]): boolean {
  // A repository is named for its software, as in `live-server`.
  return kind !== "repository" &&
    wordsOf(name).some((word, at, all) => PRODUCTION_WORDS.includes(word) && !NEGATIONS.includes(all[at - 1]));
}

function fits(pattern: string, name: string): boolean {
  return alternatives(pattern.toLowerCase()).some((one) => matchesWildcard(one, name.toLowerCase()));
}

/** Whether one of a place's names matches a pattern. */
export function isNamed(target: Target, pattern: string): boolean {
  return target.flatMap(namesIn).some(([, names]) => names.split(",").some((name) => fits(pattern, name)));
}

function isListedDisposable(site: Site, { lists }: Classing): boolean {
  const patterns = lists.flatMap(({ disposable = [] }) => disposable);
  const isListed = (name: string): boolean => isKnown(name) && patterns.some((pattern) => fits(pattern, name));
  return namesIn(site).some(([kind, names]) => !TOO_COMMON.includes(kind) && names.split(",").every(isListed));
}

/** Whether a site lies on the machine where its program runs. */
function staysOnMachine({ host, address = host, pod, profile, project, unsure }: Site): boolean {
  return !unsure && !pod && !profile && !project && (!address || address.split(",").every(isLoopback));
}

function isTestDatabase({ database }: Site): boolean {
  return !!database && isKnown(database) &&
    database.split(",").every((name) => wordsOf(name).some((word) => TEST_WORDS.includes(word)));
}

function isDisposable([site, ...carriers]: Target, classing: Classing): boolean {
  if (!site || site.unsure) return false;
  if (site.isLocalCluster || isListedDisposable(site, classing)) return true;
  if (!staysOnMachine(site)) return false;
  // `ssh localhost` is most often a tunnel or a virtual machine, so only containers count as this machine.
  const isHere = carriers.every((carrier) => carrier.container && staysOnMachine(carrier));
  if (isHere && (isTestDatabase(site) || (site.path && classing.isInTemp(site.path)))) return true;
  return isDisposable(carriers, classing);
}

/** The class of a place, by the defaults and by the policy's lists. Production wins. */
export function classOf(target: Target, classing: Classing): PlaceClass | undefined {
  // A production host may be written with a scheme or a port. A disposable one may not: its other ports may be tunnels.
  const isListed = classing.lists.flatMap(({ production = [] }) => production)
    .some((pattern) =>
      isNamed(target, pattern) || (HOST_AS_URL.test(pattern) && isNamed(target, readAddress(pattern).host))
    );
  if (isListed || target.flatMap(namesIn).some(saysProduction)) return "production";
  return isDisposable(target, classing) ? "disposable" : undefined;
}
