/** A thousand unlike lives and fees under four models fit, in some tens of megabytes. */
const CAPACITY = 8192;

type Branch = Map<unknown, unknown>;

/**
 * The plans that several valuations share: the grid of a series or a contour, with the model's side of the sum on it.
 * `priceAll` and `solve` each make one table and hand it down, and nothing else is kept from one valuation to the next.
 *
 * A plan depends on its key alone. So a result never depends on what was valued before it, and the table may forget.
 */
export class Plans {
  private readonly root: Branch = new Map();
  private size = 0;

  /** `key` starts with the function or class that makes such plans, and then lists all that the plan depends on. */
  get<Plan>(key: readonly unknown[], make: () => Plan): Plan {
    if (this.size >= CAPACITY) {
      this.root.clear();
      this.size = 0;
    }
    let branch = this.root;
    for (let i = 0; i < key.length - 1; i++) {
      let next = branch.get(key[i]) as Branch | undefined;
      if (next === undefined) branch.set(key[i], (next = new Map()));
      branch = next;
    }
    const last = key[key.length - 1];
    if (!branch.has(last)) {
      this.size++;
      branch.set(last, make());
    }
    return branch.get(last) as Plan;
  }
}

/** The plan from the table if there is one, and else a new one. */
export function planned<Plan>(plans: Plans | undefined, key: readonly unknown[], make: () => Plan): Plan {
  return plans === undefined ? make() : plans.get(key, make);
}

/** The largest power of 2^`bits` that is at most `budget`. Budgets are rounded so, that like payoffs ask for one plan. */
export function standardBudget(budget: number, bits: number): number {
  return 2 ** (bits * Math.floor(Math.log2(budget) / bits));
}
