import type { PlaceConfig } from "../../programs/description.ts";
import type { Lookup } from "../lookup.ts";
import type { Site } from "../types.ts";
import { azure, gcloud, terraform } from "./clouds.ts";
import { databaseFile, databaseUrl, mysql, postgres } from "./databases.ts";
import { docker } from "./docker.ts";
import { forge } from "./forge.ts";
import { dotenv, likelyDotenv, rails } from "./frameworks.ts";
import { kubeconfig } from "./kubeconfig.ts";
import { scp, sftp, ssh } from "./ssh.ts";

/** For each `place_config`: completes what options and variables have named, as the program itself would. */
export const CONFIG_READERS: Readonly<Record<PlaceConfig, (named: Site, lookup: Lookup) => Site>> = {
  kubeconfig,
  docker,
  ssh,
  scp,
  sftp,
  postgres,
  mysql,
  "database-url": databaseUrl,
  "database-file": databaseFile,
  dotenv,
  "likely-dotenv": likelyDotenv,
  rails,
  terraform,
  gcloud,
  azure,
  forge,
};
