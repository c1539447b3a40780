import { unknownValue } from "../../effects/unknown.ts";
import { asText, isObject, parseObject } from "../../text/json.ts";
import { readAddress } from "../address.ts";
import type { Lookup } from "../lookup.ts";
import { lastSelected } from "../selections.ts";
import type { Site } from "../types.ts";
import { sshHost } from "./ssh.ts";

function folderOf(lookup: Lookup): string {
  return lookup.run.line.value("--config") ?? (lookup.variable("DOCKER_CONFIG") || lookup.inHome(".docker"));
}

function endpointOf(context: string, lookup: Lookup): string | undefined {
  const folder = lookup.absolute(folderOf(lookup), "contexts/meta");
  const endpoints = lookup.context.files.list(folder)
    .map(({ name }) => parseObject(lookup.read(`${folder}/${name}/meta.json`)))
    .find((meta) => meta?.Name === context)?.Endpoints;
  return isObject(endpoints) && isObject(endpoints.docker) ? asText(endpoints.docker.Host) : undefined;
}

function siteAt(endpoint: string, lookup: Lookup): Site {
  const { scheme, host } = readAddress(endpoint);
  if (scheme === "unix" || scheme === "npipe") return {};
  return scheme === "ssh" ? sshHost(host, lookup) : { host };
}

/** The context and the daemon's host. Options come first, then DOCKER_HOST, DOCKER_CONTEXT and the config. */
export function docker(named: Site, lookup: Lookup): Site {
  const { line, program } = lookup.run;
  if (named.host && !line.has("--context", "--connection")) return siteAt(named.host, lookup);
  if (!program.startsWith("docker")) return { context: named.context, unsure: !!named.context };
  const stored = asText(parseObject(lookup.read(`${folderOf(lookup)}/config.json`))?.currentContext);
  const { context = stored, unsure } = named.context ? named : lastSelected(lookup, "docker", folderOf);
  if (!context || context === "default") return { ...named.host && siteAt(named.host, lookup), unsure };
  const endpoint = endpointOf(context, lookup);
  // A context that Belay cannot read may lead anywhere.
  return { context, ...endpoint ? siteAt(endpoint, lookup) : { address: unknownValue() }, unsure };
}
