import { type Chain, type Kernel, MASS_ONLY, expectBy, lazyKernel, prepend } from '../../cos/chain.js';
import { type FourierGrid, atZero, parseval } from '../../cos/fourier-grid.js';
import type { Fold } from '../../engines/induction/fold.js';
import { Memo } from '../../numerics/memo.js';
import type { Coefficients } from '../../numerics/real-fourier.js';
import type { Payoff } from '../../payoffs/payoff.js';

/** A variable's waves from each node, and the mass of each of those measures. */
export interface Path {
  readonly rows: readonly Coefficients[];
  readonly masses: readonly number[];
  /** The mass at zero, from today's node. */
  readonly atom: number;
}

/** The recursion Y_j = X_j + h(Y_(j+1)) on one window, from the last period backwards. */
export class Walk {
  private readonly kernels = new Memo<number, Kernel>(4);
  private readonly massKernels = new Memo<number, Kernel>(4);

  constructor(
    readonly chain: Chain,
    readonly window: FourierGrid,
  ) {}

  kernel(length: number): Kernel {
    return this.kernels.get(length, () => this.chain.kernel(length, this.window));
  }

  massKernel(length: number): Kernel {
    return this.massKernels.get(length, () => this.chain.kernel(length, MASS_ONLY));
  }

  /** The expectation, from each node, of a function of the state one period on. */
  expect(length: number, values: readonly number[]): readonly number[] {
    return values.length === 1 ? values : expectBy(this.chain, this.massKernel(length), values);
  }

  /** The kernel, with one wave, of a payoff of a single period's return. */
  payoffKernel(length: number, payoff: Payoff): Kernel {
    const [kernel, masses, weights] = [this.kernel(length), this.massKernel(length), this.window.weightsOf(payoff)];
    return lazyKernel((i, m) =>
      atZero(1, payoff.pieces[0].constant * masses(i, m).re[0] + parseval(kernel(i, m), weights)),
    );
  }

  /** After the last period Y is zero. `later` weights each path by a function of the state there. */
  end(later: readonly number[]): Path {
    return { rows: later.map((value) => atZero(this.window.modes, value)), masses: later, atom: later[0] };
  }

  /** h(X + carry + Y). The path is used up. */
  stepBack(path: Path, length: number, carry: number, fold: Fold): Path {
    const rows = prepend(this.chain, this.kernel(length), path.rows);
    const masses = this.expect(length, path.masses);
    const atoms = rows.map((row, i) => {
      this.window.move(row, carry);
      return fold.apply(row, masses[i]);
    });
    return { rows, masses, atom: atoms[0] };
  }

  /** E[payoff(X + Y)] from each node, with `less` taken off the mass at Y = 0. */
  close(path: Path, length: number, payoff: Payoff, less: number = 0): number[] {
    const rest = path.rows.map(({ re, im }) => ({ re: re.map((part) => part - less), im: im.slice() }));
    const masses = this.expect(length, path.masses);
    const weights = this.window.weightsOf(payoff);
    return prepend(this.chain, this.kernel(length), rest).map(
      (row, i) => (masses[i] - less) * payoff.pieces[0].constant + parseval(row, weights),
    );
  }
}
