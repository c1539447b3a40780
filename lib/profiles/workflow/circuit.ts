import type { Surroundings } from "../../place/place.ts";
import { readState } from "../../state/json-file.ts";
import { cccPath } from "./files.ts";

/** The circuit breaker's file. */
export interface Circuit {
  open?: boolean;
  consecutiveErrors?: number;
  threshold?: number;
  lastErrorSignature?: string;
  lastToolName?: string;
  updatedAt?: string;
  openedAt?: string;
  previousExecMode?: string;
  escalatedTo?: "pair" | null;
}

/** The circuit, if it is open. */
export function openCircuit(where: Surroundings): Circuit | undefined {
  const circuit = readState<Circuit>(where.files, cccPath(where, "circuit"));
  return circuit?.open === true ? circuit : undefined;
}
