import { readFileSync } from 'node:fs';
import { usLifeTable1979 } from 'annuity-cos';
import { readOptionChain } from 'annuity-cos/files';
import { calibrate, fitExponentialMixture, impliedVolatility } from 'annuity-cos/fit';
import { generatedChain } from '../generated-chain.js';
import { duration, microseconds, report, verdict, within } from '../measure.js';

export const title = 'Calibration';

export function run() {
  const { spot, market, quotes } = JSON.parse(
    readFileSync(new URL('../../test/fit/dax-2002-07-05.json', import.meta.url)),
  );
  const fit = (kind) => () => calibrate({ kind, spot, market, quotes });
  const timed = (name, job) => report(name, duration(microseconds(job)[0]));

  const start = performance.now();
  fit('heston')();
  const first = 1000 * (performance.now() - start);
  report('Heston on 104 DAX quotes, first call', duration(first), `target 300 ms: ${verdict(first <= 0.3e6)}`);
  within('Heston on 104 DAX quotes, later calls', 0.3e6, fit('heston'));
  for (const kind of ['bates', 'varianceGamma', 'volatilitySurface']) timed(`${kind} on 104 DAX quotes`, fit(kind));

  // A chain is fitted once a day, so it is the first call that counts.
  const download = generatedChain();
  const opened = performance.now();
  const chain = readOptionChain(download);
  const surface = calibrate({
    kind: 'volatilitySurface',
    spot: chain.spot,
    market: chain.market,
    quotes: chain.quotes,
  });
  const whole = 1000 * (performance.now() - opened);
  report(
    'a chain of 10,000 rows, read and fitted by a surface',
    duration(whole),
    `target 3 s: ${verdict(whole <= 3e6 && surface.converged)}`,
  );

  const option = { right: 'put', spot: 100, strike: 80, years: 1, price: 1.2 };
  timed('implied volatility', () => impliedVolatility(option, { rate: 0.03 }));
  timed('12 exponentials for a life of 65', () => fitExponentialMixture({ mortality: usLifeTable1979, age: 65 }));
}
