// Tells, from its words alone, that a cloud's client is told to create something that is billed.
import type { Run } from "../../../effects/types.ts";
import { words } from "../../../text/format.ts";
import { onlyRehearses } from "../removals.ts";
import { mayBeClient } from "../unknown-programs.ts";
import { isIn, partsOf } from "../verbs.ts";

const table = (list: string): ReadonlySet<string> => new Set(words(list));

const CLOUDS = table(`aws az gcloud oci ibmcloud aliyun doctl hcloud linode-cli vultr-cli scw civo exo upctl openstack
  eksctl fly heroku vercel render koyeb atlas pscale confluent databricks runpodctl vastai`);

/** Options by which any other client shows that it orders from a cloud. */
const ORDERING = words("--plan --sku --tier --size --region --instance-type --machine-type --flavor --gpu-type");

const EMULATOR = /^https?:\/\/(localhost|127\.0\.0\.1|localstack)\b/;

const CREATES = table("create add launch provision allocate request register");
const LOOKS = table("help list show describe get");
const BUYS = table("buy purchase");

/** What is billed, in the singular. Two words are joined. */
const BILLED = table(`vm vmss instance droplet linode server machine host pod fleet cluster aks nodepool nodegroup
  db database postgres mysql redis cosmosdb replica replicationgroup warehouse volume disk storageaccount
  gateway nat lb loadbalancer firewall bastion address publicip endpoint domain addon acr appserviceplan
  reservation commitment trainingjob scalinggroup deploymentgroup`);

/** What has such a name, and is free or only a part of something that exists. */
const FREE = table("sqldatabase internetgateway vpcendpoint computefirewall");

/** Whether the last noun, alone or with the one before it, is billed: `sql db`, but not `db subnet group`. */
function isBilled(nouns: readonly string[]): boolean {
  const [last, lastTwo] = [nouns.at(-1) ?? "", nouns.slice(-2).join("")];
  return (isIn(BILLED, last) || isIn(BILLED, lastTwo)) && !isIn(FREE, lastTwo);
}

/** Whether a run creates or buys something that a cloud bills. */
export function createsBilledThing(run: Run): boolean {
  const isCloud = CLOUDS.has(run.family) || (run.line.has(...ORDERING) && mayBeClient(run));
  if (!isCloud || onlyRehearses(run) || EMULATOR.test(run.line.value("--endpoint-url") ?? "")) return false;
  const subcommand = run.line.operands.filter((_, index) => !run.line.doubtful.has(index)).map(partsOf);
  const at = subcommand.findIndex((parts) => parts.some((part) => CREATES.has(part) || BUYS.has(part)));
  if (at < 0 || subcommand.slice(0, at).some(([first]) => LOOKS.has(first))) return false;
  if (subcommand[at].some((part) => BUYS.has(part))) return true;
  // The noun is in the verb's word (`create-volume`), or else before it (`vm create`), or else after it.
  const joined = subcommand[at].filter((part) => !CREATES.has(part) && part !== "auto");
  if (joined.length) return isBilled(joined);
  return isBilled(at > 0 ? subcommand.slice(0, at).flat() : subcommand[1] ?? []);
}
