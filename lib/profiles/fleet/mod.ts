import type { Profile } from "../../hook/profile.ts";

/** Budgets and records that several machines share. */
export const FLEET: Profile = { name: "fleet", hooks: {} };
