/** The last term is multiplied by e^-25, which is below the error of any filtered sum. */
const STRENGTH = 25;

/**
 * ln σ(x) of the exponential filter σ(x) = e^(-αx^p), for a term at the share x of its series. A jump or a spike slows
 * a whole series, and the filter confines its Gibbs error to its own neighbourhood. A higher order p keeps more terms,
 * and confines the error less.
 */
export function logFilter(x: number, order: number): number {
  let power = 1;
  for (let rest = order, square = x; rest > 0; rest >>= 1, square *= square) if (rest & 1) power *= square;
  return -STRENGTH * power;
}
