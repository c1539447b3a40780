import { parse } from "@std/yaml";
import { isKnown } from "../../effects/unknown.ts";
import { attempt } from "../../host/files.ts";
import { asText, isObject, type JsonObject, objectsIn } from "../../text/json.ts";
import { isLoopback, readAddress } from "../address.ts";
import type { Lookup } from "../lookup.ts";
import { selectionsBefore } from "../selections.ts";
import type { Site } from "../types.ts";

const LOCAL_CONTEXT = /^(kind-.+|k3d-.+|minikube|docker-desktop|docker-for-desktop|rancher-desktop|orbstack|colima)$/;
const VIRTUAL_MACHINE = /^(192\.168\.\d+\.\d+|(kubernetes|host)\.docker\.internal)$/;

function pathsOf(lookup: Lookup): string[] {
  const given = lookup.run.line.value("--kubeconfig") ?? lookup.variable("KUBECONFIG");
  return (given || lookup.inHome(".kube/config")).split(":").filter(Boolean).map((path) => lookup.absolute(path));
}

/** The files' contents. None if one of them cannot be read. */
function configsOf(lookup: Lookup): JsonObject[] {
  const configs = pathsOf(lookup).map((path) => attempt(() => parse(lookup.read(path) ?? "") ?? {}));
  return configs.every(isObject) ? configs : [];
}

/** Of several files, the first that has an entry wins. */
function entryOf(configs: JsonObject[], kind: "context" | "cluster", name: string | undefined): JsonObject | undefined {
  const entry = configs.flatMap((config) => objectsIn(config[`${kind}s`])).find((one) => one.name === name)?.[kind];
  return isObject(entry) ? entry : undefined;
}

/** The current context, after the call's earlier commands. */
function currentOf(configs: JsonObject[], lookup: Lookup): Site {
  let current: Site = { context: configs.map((config) => asText(config["current-context"])).find(Boolean) };
  for (const chosen of selectionsBefore(lookup, "kubeconfig", (one) => pathsOf(one).join(":"))) {
    const { context } = chosen;
    // Choosing a context that is not there fails, and leaves the current one.
    const fails = context && isKnown(context) && entryOf(configs, "context", current.context) &&
      !entryOf(configs, "context", context);
    if (!fails) current = context ? chosen : { ...current, ...chosen, unsure: current.unsure || chosen.unsure };
  }
  return current;
}

/** The context, cluster, server and namespace that a client of Kubernetes would use. */
export function kubeconfig(named: Site, lookup: Lookup): Site {
  const configs = configsOf(lookup);
  const chosen = { ...!named.context && currentOf(configs, lookup), ...named };
  const { context = "", url, unsure } = chosen;
  const entry = entryOf(configs, "context", context);
  const cluster = chosen.cluster ?? asText(entry?.cluster);
  const server = url ?? asText(entryOf(configs, "cluster", cluster)?.server);
  const address = server && readAddress(server).host;
  // A name alone is not enough where the config shows a server elsewhere.
  const isHere = !lookup.run.remote && (!address || isLoopback(address) || VIRTUAL_MACHINE.test(address));
  const isRedirected = !!(named.cluster || url);
  return {
    context,
    cluster: cluster === context ? undefined : cluster,
    address,
    namespace: chosen.namespace ?? asText(entry?.namespace),
    isLocalCluster: isHere && LOCAL_CONTEXT.test(context),
    unsure: unsure || !context || isRedirected,
  };
}
