/** A sentence that names the known word nearest to a mistyped one, or nothing if none is near. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  const word = typed.toLowerCase().slice(0, 80);
  let best = { name: "", cost: Math.max(2, Math.floor(word.length / 3)) + 1 };
  for (const name of known) {
    const cost = distance(word, name);
    if (cost < best.cost) best = { name, cost };
  }
  return best.name && ` Did you mean "${best.name}"?`;
}

function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (from[i] === to[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length];
}
