/**
 * A sum with no rounding until it is read, so that it does not depend on the order of its terms: Shewchuk (1997). Its
 * `partials` are plain data, and can leave a thread.
 */
export class ExactSum {
  /** They do not overlap, and ascend in size. */
  constructor(readonly partials: number[] = []) {}

  add(term: number): this {
    const { partials } = this;
    let kept = 0;
    for (let j = 0; j < partials.length; j++) {
      const total = term + partials[j];
      const share = total - term;
      const lost = term - (total - share) + (partials[j] - share);
      if (lost !== 0) partials[kept++] = lost;
      term = total;
    }
    partials[kept] = term;
    if (partials.length > kept + 1) partials.length = kept + 1;
    return this;
  }

  addAll({ partials }: Pick<ExactSum, 'partials'>): this {
    for (const partial of partials) this.add(partial);
    return this;
  }

  /** The nearest double. */
  get value(): number {
    const { partials } = this;
    let [j, total, lost] = [partials.length - 1, partials.at(-1) ?? 0, 0];
    while (j > 0 && lost === 0) {
      const before = total;
      total += partials[--j];
      lost = partials[j] - (total - before);
    }
    // What was lost may be exactly half a unit, and then the rest decides the tie.
    const isPastTie = j > 0 && lost * partials[j - 1] > 0 && total + 2 * lost - total === 2 * lost;
    return isPastTie ? total + 2 * lost : total;
  }
}
