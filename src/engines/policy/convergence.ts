/** How a value settles as the spacing shrinks, which depends on how fast the law's transform falls. */
export interface Convergence {
  /** Each grid is this many times finer than the last. */
  readonly ratio: number;
  /** The error is at most these multiples of the last change and of the one before. */
  readonly ofLast: number;
  readonly ofEarlier: number;
  /** One change is enough to tell the error. */
  readonly isFast: boolean;
  /**
   * The fewest grid points, and the Gauss points, for each spacing. A law that fills its highest modes needs more of both,
   * or the splines would alias them.
   */
  readonly oversampling: number;
  readonly gaussPoints: number;
  /** The filter spreads an atom over this many spacings to each side, for which a grid needs room. */
  readonly margin: number;
}

/** Measured on random policies. A normal law gains a digit with each grid, and a density with a jump a factor of 2. */
// prettier-ignore
export const CONVERGENCE = {
  likeNormal: { ratio: 1.25, ofLast: 1, ofEarlier: 1 / 16, isFast: true, oversampling: 1, gaussPoints: 0.6, margin: 0 },
  exponential: { ratio: Math.SQRT2, ofLast: 1, ofEarlier: 1 / 5, isFast: true, oversampling: 1.3, gaussPoints: 0.85, margin: 0 },
  algebraic: { ratio: Math.SQRT2, ofLast: 1.5, ofEarlier: 1 / 2, isFast: false, oversampling: 2.8, gaussPoints: 0.95, margin: 24 },
} satisfies Record<string, Convergence>;
