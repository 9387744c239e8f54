import type { AnyMarket } from '../market/market.js';
import type { Process } from '../models/process.js';
import { type Model, processOf } from '../models/model.js';
import { RememberingEconomy } from '../models/remembering-economy.js';
import { type CheckedLife, type Insured, insuredOf } from '../mortality/life.js';
import { Memo, identityOf } from '../numerics/memo.js';

/** Turns checked assumptions into what contracts are valued against. */
export interface Work {
  processOf(model: Model, market: AnyMarket): Process;
  insuredOf(life: CheckedLife): Insured;
}

export const FRESH_WORK: Work = { processOf, insuredOf };

const MOST_ECONOMIES = 3;
const MOST_LIVES = 1024;

/** For many valuations: what the same assumptions give is built once, and its densities are kept. */
export class SharedWork implements Work {
  private readonly processes = new Memo<Model, Memo<AnyMarket, Process>>(MOST_ECONOMIES);
  private readonly lives = new Memo<string, Insured>(MOST_LIVES);

  processOf(model: Model, market: AnyMarket): Process {
    return this.processes
      .get(model, () => new Memo(MOST_ECONOMIES))
      .get(market, () => RememberingEconomy.of(processOf(model, market)));
  }

  insuredOf(life: CheckedLife): Insured {
    const { mortality, age, yearsSinceSelection, lapseRate } = life;
    return this.lives.get(`${identityOf(mortality)} ${age} ${yearsSinceSelection} ${lapseRate}`, () => insuredOf(life));
  }
}
