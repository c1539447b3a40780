import { CLIENTS } from "./agents/mod.ts";
import type { Env } from "./env.ts";
import { realHost } from "./host/mod.ts";
import { PROFILE_LIST } from "./profiles/mod.ts";
import { type Catalog, catalogOf, type Engine } from "./engine.ts";
import { LOSS_EXPLANATIONS } from "./undo/explanations.ts";

/** Every profile and client. */
export const CATALOG: Catalog = catalogOf(PROFILE_LIST, CLIENTS, LOSS_EXPLANATIONS);

/** The whole product, on the machine that this process runs on. */
export function belay(env?: Env): Engine {
  return { ...realHost(env), catalog: CATALOG };
}
