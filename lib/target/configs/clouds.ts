import { displayPath } from "../../paths/pattern.ts";
import { asText, objectsIn, parseObject } from "../../text/json.ts";
import type { Lookup } from "../lookup.ts";
import { lastSelected } from "../selections.ts";
import type { Site } from "../types.ts";

function moduleFolder(lookup: Lookup): string {
  return lookup.absolute(lookup.run.line.value("--chdir") ?? ".");
}

function dataFolder(lookup: Lookup): string {
  return lookup.absolute(moduleFolder(lookup), lookup.variable("TF_DATA_DIR") || ".terraform");
}

/** The workspace, and the module's folder, by which many projects tell their environments apart. */
export function terraform(named: Site, lookup: Lookup): Site {
  const { place } = lookup.context;
  const stored = lookup.read(`${dataFolder(lookup)}/environment`)?.trim();
  const { workspace = stored, unsure } = named.workspace ? named : lastSelected(lookup, "terraform", dataFolder);
  const folder = moduleFolder(lookup);
  const isRoot = folder === place.project || lookup.run.remote;
  return { workspace, folder: isRoot ? undefined : displayPath(folder, place), unsure };
}

function gcloudFolder(lookup: Lookup): string {
  return lookup.variable("CLOUDSDK_CONFIG") || lookup.inHome(".config/gcloud");
}

/** The active configuration, and its project. */
export function gcloud(named: Site, lookup: Lookup): Site {
  const folder = gcloudFolder(lookup);
  const selected = lastSelected(lookup, "gcloud", gcloudFolder);
  const profile = named.profile ?? selected.profile ?? lookup.read(`${folder}/active_config`)?.trim() ?? "default";
  const core = lookup.read(`${folder}/configurations/config_${profile}`)?.split(/^\[/m)
    .find((section) => section.startsWith("core]"));
  const project = named.project ?? selected.project ?? /^project\s*=\s*(\S+)/m.exec(core ?? "")?.[1];
  // A configuration says nothing of a project that is given beside it.
  const isTelling = profile !== "default" && (named.profile || !named.project);
  return { profile: isTelling ? profile : undefined, project, unsure: !named.project && selected.unsure };
}

function azureFolder(lookup: Lookup): string {
  return lookup.variable("AZURE_CONFIG_DIR") || lookup.inHome(".azure");
}

/** The subscription, by its name. */
export function azure(named: Site, lookup: Lookup): Site {
  const { project, unsure } = named.project ? named : lastSelected(lookup, "azure", azureFolder);
  const stored = objectsIn(parseObject(lookup.read(`${azureFolder(lookup)}/azureProfile.json`))?.subscriptions);
  const subscription = stored.find(({ id, isDefault }) => project ? id === project : isDefault);
  return { project: asText(subscription?.name) ?? project, unsure };
}
