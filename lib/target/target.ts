import { isFileEffect, runBehind } from "../effects/describe.ts";
import type { CallContext } from "../effects/git-run.ts";
import type { Effect, FileEffect, Run } from "../effects/types.ts";
import { showUnknown, unknownValue } from "../effects/unknown.ts";
import { PLACE_KINDS, type PlaceKind } from "../programs/description.ts";
import { namedPlace } from "../programs/place.ts";
import { readAddress } from "./address.ts";
import { CONFIG_READERS } from "./configs/mod.ts";
import { Lookup } from "./lookup.ts";
import type { Site, Target } from "./types.ts";

/** What a program calls the thing in which it runs a command, if not a host. */
const INSIDES: Readonly<Record<string, PlaceKind>> = { docker: "container", kubectl: "pod", oc: "pod" };

const targets = new WeakMap<Run, Target>();

/** A URL may hold a password, so only its host is kept. */
function withoutUrls({ url, ...site }: Site): Site {
  const address = url ?? (site.host?.match(/@|:\/\//) ? site.host : undefined);
  return address ? { ...site, host: readAddress(address).host } : site;
}

function siteOf(run: Run, context: CallContext): Site {
  const { command } = run.line;
  const [sources, config] = [command.inherited("place"), command.inherited("place_config")];
  if (!sources && !config) return {};
  const lookup = new Lookup(run, context);
  const named = namedPlace(sources ?? {}, run.line, (name) => lookup.variable(name));
  const site = withoutUrls(config ? CONFIG_READERS[config](named, lookup) : named);
  return lookup.hasHiddenVariables ? { ...site, unsure: true } : site;
}

/** The sites of the programs that carry a run to its host or container. */
function carriersOf({ startedBy: outer, remote }: Run | FileEffect, context: CallContext): Site[] {
  if (!outer || !remote) return [];
  if (outer.remote === remote) return carriersOf(outer, context);
  const [site, ...further] = targetOf(outer, context);
  const inside = INSIDES[outer.family];
  if (inside) return [{ ...site, [inside]: remote }, ...further];
  // A program that names no host, such as `heroku run`, gives its own name as the remote.
  const isNamed = outer.family === "ssh" || (remote === outer.program && namesIn(site).length > 0);
  const host = [remote, site.host].filter(Boolean).join(",");
  return [isNamed ? site : withoutUrls({ ...site, host }), ...further];
}

/** The place that an effect acts on. That of a file or a message is the place of the program behind it. */
export function targetOf(effect: Effect, context: CallContext): Target {
  const run = runBehind(effect);
  if (!run) return isFileEffect(effect) && effect.remote ? [{}, ...carriersOf(effect, context)] : [];
  const target = targets.get(run) ?? [siteOf(run, context), ...carriersOf(run, context)];
  targets.set(run, target);
  return target;
}

/** A site's names, with their kinds. */
export function namesIn(site: Site): [PlaceKind, string][] {
  return PLACE_KINDS.flatMap((kind): [PlaceKind, string][] => site[kind] ? [[kind, site[kind]]] : []);
}

/** A place in words, as "database shop on host web". Empty if nothing is known of it. */
export function describeTarget(target: Target): string {
  const describeSite = (site: Site): string =>
    namesIn(site).filter(([, name]) => name !== unknownValue()).map(([kind, name]) => `${kind} ${showUnknown(name)}`)
      .join(", ");
  return target.map(describeSite).filter(Boolean).join(" on ");
}
