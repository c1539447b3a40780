import { resolve } from "@std/path";
import type { Context } from "../../hook/hook.ts";
import { attempt } from "../../host/files.ts";
import type { Workspace } from "../../rules/context.ts";
import { DamagedState, readState } from "../../state/json-file.ts";
import { timestamp } from "../../text/format.ts";
import { sha256 } from "../../text/hash.ts";
import { checklist } from "../../text/markdown.ts";
import { redact } from "../../secret-detection/redact.ts";
import { inMain } from "./checkouts.ts";
import { isAnothers, loopPlace } from "./driver.ts";
import { cccPath, cccRoot, saveJson } from "./files.ts";
import { readLoop } from "./state.ts";

/** One acceptance criterion. */
export interface Criterion {
  id: string;
  raw: string;
  keywords: string[];
}

interface Cache {
  spec_path: string;
  spec_hash: string;
  parsed_at: string;
  criteria: Criterion[];
}

function namedSpec({ policy, env }: Workspace): string | undefined {
  return policy.settings("conformance").spec || env.CCC_SPEC_PATH;
}

/** The spec that is active in a checkout, as its path was given. */
export function activeSpec(where: Workspace): string | undefined {
  return namedSpec(where) || readLoop(where)?.specPath;
}

/** The spec that a session works to. Another session's loop sets none. */
export function sessionSpec(context: Context): string | undefined {
  const named = namedSpec(context);
  if (named) return named;
  const there = loopPlace(context);
  const loop = readLoop(there);
  if (!loop?.specPath || isAnothers(loop, context)) return undefined;
  return there === context ? loop.specPath : resolve(cccRoot(there), loop.specPath);
}

/** Where a spec lies. A worktree lacks one that is not committed, and then the main checkout's serves. */
export function specFile(where: Workspace, spec: string): string {
  const own = resolve(cccRoot(where), spec);
  return where.files.stat(own) ? own : resolve(cccRoot(inMain(where)), spec);
}

function keywordsOf(text: string): string[] {
  const words = text.normalize("NFKD").toLowerCase().split(/\s+/).map((word) =>
    word.replace(/[^a-z0-9._-]/g, "").replace(/\.+$/, "")
  );
  return [...new Set(words.filter((word) => word.length >= 4 && !["from", "with", "that", "this"].includes(word)))]
    .sort();
}

/** The spec's open criteria, from the cache unless the spec has changed. With `afresh`, what was ticked off is dropped. */
export async function criteriaOf(where: Workspace, spec: string, afresh = false): Promise<Criterion[]> {
  const specPath = specFile(where, spec);
  const text = attempt(() => where.files.read(specPath));
  if (text === undefined) throw new DamagedState(specPath, "is named as the spec, but cannot be read");
  const path = cccPath(where, "cache");
  const cache = readState<Cache>(where.files, path);
  const known = !afresh && cache?.spec_path === spec && Array.isArray(cache.criteria) ? cache.criteria : undefined;
  const spec_hash = `sha256:${await sha256(text)}`;
  if (known && cache?.spec_hash === spec_hash) return known;
  // A criterion that is ticked off during the session still explains the writes that met it.
  const criteria = checklist(redact(text, where.env)).filter(({ title, done }) =>
    !done || known?.some(({ raw }) => raw === title)
  )
    .map(({ title }, index) => ({ id: `AC-${index + 1}`, raw: title, keywords: keywordsOf(title) }));
  saveJson(where, path, { spec_path: spec, spec_hash, parsed_at: timestamp(where.now()), criteria });
  return criteria;
}
