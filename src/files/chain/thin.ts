/**
 * At most `most` of the quotes, which come by expiry and strike. The densest expiries give way, each keeping the
 * tightest of every few neighbours. Keeping the tightest of the whole chain would lose the far expiries and the wings.
 */
export function thinned<Quote extends { readonly noise: number }>(
  expiries: readonly (readonly Quote[])[],
  most: number,
): Quote[] {
  const counts = expiries.map(({ length }) => length);
  const sparsestFirst = [...counts.keys()].sort((i, j) => counts[i] - counts[j]);
  let room = most;
  for (const [done, i] of sparsestFirst.entries()) {
    counts[i] = Math.min(counts[i], Math.floor(room / (counts.length - done)));
    room -= counts[i];
  }
  return expiries.flatMap((quotes, i) => {
    const startOf = (run: number): number => Math.floor((run * quotes.length) / counts[i]);
    return Array.from({ length: counts[i] }, (_, run) =>
      quotes.slice(startOf(run), startOf(run + 1)).reduce((best, quote) => (quote.noise < best.noise ? quote : best)),
    );
  });
}
