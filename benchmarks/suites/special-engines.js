// The engines are reached past the public interface here, so that both can value one request.
import { cliquet } from '../../dist/engines/cliquet/cliquet.js';
import { guaranteeBySum } from '../../dist/engines/cliquet/guarantee-by-sum.js';
import { guaranteeInduction } from '../../dist/engines/cliquet/guarantee-induction.js';
import { cliquetInduction } from '../../dist/engines/cliquet/induction.js';
import { problemOf } from '../../dist/pricing/problem.js';
import { checkRequest } from '../../dist/pricing/request.js';
import { market, models } from '../inputs.js';
import { duration, microseconds, report } from '../measure.js';

const guarantee = { fraction: 0.9, rate: 0.03 };
const [annual, sum, average] = [
  { kind: 'annualPointToPoint', years: 7, cap: 0.1 },
  { kind: 'monthlyPointToPoint', years: 7, localCap: 0.02 },
  { kind: 'monthlyAverage', years: 7, cap: 0.1 },
];

export const title = 'The special engines beside the induction, under Kou and to 1e-6';

export function run() {
  for (const [contract, special, general] of [
    [annual, cliquet, cliquetInduction],
    [sum, cliquet, cliquetInduction],
    ...[annual, sum, average].map((each) => [{ ...each, guarantee }, guaranteeBySum, guaranteeInduction]),
  ]) {
    const { claim, process } = problemOf(checkRequest({ contract, model: models.kou, market }));
    const [time, other] = microseconds(
      ...[special, general].map((engine) => () => engine.value(claim, process, 1e-6, {})),
    );
    const name = `7-year ${contract.kind}${contract.guarantee ? ' with a guarantee' : ''}`;
    report(name, duration(time), `induction ${duration(other)}: ${(other / time).toFixed(1)} times as long`);
  }
}
