import { type Field, type Option, amount, group, option, select, share, toggle, under } from './field.js';
import { later, renewal, resets } from './renewal.js';

const premium = amount('premium', 'Premium', 1000, [100, 10000, 100]);
const years = (initial: number): Field => amount('years', 'Years', initial, [1, 20, 1]);
const participation = (initial: number): Field => share('participation', 'Participation', initial, [0.1, 2, 0.01], '1');
const cap = (initial?: number): Field => share('cap', 'Cap', initial, [0, 0.3, 0.0025], 'no cap');
const floor = (initial: number): Field => share('floor', 'Floor', initial, [-0.1, 0.06, 0.0025], '0');
const spread = share('spread', 'Spread', undefined, [0, 0.1, 0.0025], '0');

const guaranteeTerms = under(
  'guarantee',
  share('fraction', 'Guaranteed share', 0.9, [0.5, 1.1, 0.005], '1'),
  share('rate', 'Guaranteed rate', 0.03, [0, 0.06, 0.0025], '0'),
  select('compounding', 'Compounding', [option('annual', 'Annual'), option('continuous', 'Continuous')]),
);

function inForce(...own: Field[]): Field {
  const elapsed = amount('elapsed', 'Years elapsed', 0.4, [0, 5, 0.05], '0');
  const indexRatio = amount('indexRatio', 'Index ratio', 1.05, [0.5, 1.5, 0.01], '1');
  return toggle('state', 'Already in force', under('state', elapsed, indexRatio, ...own));
}

const account = amount('accountValue', 'Account value', undefined, [500, 2000, 10], 'premium');

function yearlyExtras(...ownState: Field[]): Field[] {
  return [toggle('guarantee', 'Minimum guarantee', guaranteeTerms), inForce(account, ...ownState)];
}

function termGrowth(initialParticipation: number): Field[] {
  return [
    participation(initialParticipation),
    select('participationOn', 'Applied to', [option('return', 'Return'), option('logReturn', 'Log return')]),
    share('annualCap', 'Annual cap', undefined, [0, 0.3, 0.0025], 'no cap'),
    share('cap', 'Term cap', undefined, [0, 2, 0.01], 'no cap'),
    spread,
    ...guaranteeTerms,
  ];
}

function credit(initialParticipation: number, initialCap: number): Field[] {
  return [participation(initialParticipation), cap(initialCap), spread, floor(0)];
}

const trigger = share('trigger', 'Trigger', 0.06, [0, 0.3, 0.0025]);
const tier = toggle(
  'tier',
  'Second tier',
  under(
    'tier',
    share('above', 'Tier starts at', 0.05, [0, 0.5, 0.005]),
    share('participation', 'Tier participation', 1.2, [0, 2, 0.01]),
  ),
);

const annualCrediting = select('crediting', 'Gains credit', [
  group('participation', 'A capped share', cap(0.08), participation(1), spread, tier),
  group('trigger', 'A trigger rate', trigger),
]);

const buffer = share('buffer', 'Buffer', 0.1, [0, 0.5, 0.005]);
const rilaCap = share('cap', 'Cap', 0.18, [0, 1, 0.005], 'no cap');

const protection = select('protection', 'Losses meet', [
  group('buffer', 'A buffer', buffer, toggle('dualDirection', 'Dual direction', [], true)),
  group('floor', 'A floor', share('floor', 'Floor', -0.1, [-0.5, 0, 0.005])),
  group('downside', 'A share', share('downsideParticipation', 'Share of a loss', 0.5, [0, 1, 0.01])),
]);

// The dual designs say what a loss credits too, so they have no choice of protection.
const rilaCrediting = select('crediting', 'Gains credit', [
  group('participation', 'A capped share', rilaCap, participation(1), spread, tier, protection),
  group('trigger', 'A trigger rate', trigger, protection),
  group(
    'dualTrigger',
    'A dual trigger',
    trigger,
    buffer,
    select('dualTrigger', 'Trigger is paid', [option('withinBuffer', 'Within the buffer'), option('always', 'Always')]),
  ),
  group('dualRate', 'A dual rate', rilaCap, share('dualRate', 'Dual rate', 0.05, [0, 0.3, 0.0025])),
]);

/** A buffer and a cap, with room for three more points. */
const CORNERS = [[-1, -0.9], [-0.1, 0], [0, 0], [0.15, 0.15], [], [], []];

const points = CORNERS.flatMap(([R, credit], i) => {
  const blank = R === undefined ? 'none' : undefined;
  return [
    share(`points[${i}][0]`, `Return ${i + 1}`, R, [-1, 1, 0.005], blank),
    share(`points[${i}][1]`, `Credit ${i + 1}`, credit, [-1, 1, 0.005], blank),
  ];
});

const laterCap = later('cap', 'Later cap', 0.3);
const laterParticipation = later('participation', 'Later participation', 2);
const laterTrigger = later('trigger', 'Later trigger', 0.3);
const laterCredit = [laterCap, laterParticipation, later('spread', 'Later spread', 0.1)];

export const ANNUITIES: readonly Option[] = [
  option(
    'annualPointToPoint',
    'Annual point-to-point',
    premium,
    years(1),
    annualCrediting,
    floor(0.03),
    amount('resetYears', 'Years a period', undefined, [1, 10, 1], '1'),
    renewal(...laterCredit, laterTrigger),
    ...yearlyExtras(),
  ),
  option(
    'monthlyPointToPoint',
    'Monthly point-to-point',
    premium,
    years(1),
    share('localCap', 'Period cap', 0.02, [0.005, 0.08, 0.0005]),
    share('localFloor', 'Period floor', undefined, [-0.2, 0, 0.0025], 'none'),
    cap(),
    floor(0.03),
    amount('periodsPerYear', 'Periods a year', 12, [1, 52, 1], '12'),
    renewal(later('localCap', 'Later period cap', 0.08), laterCap),
    ...yearlyExtras(share('periodSum', 'Sum so far', 0.01, [-0.2, 0.2, 0.0025])),
  ),
  option(
    'monthlyAverage',
    'Monthly average',
    premium,
    years(1),
    ...credit(0.9, 0.12),
    amount('observationsPerYear', 'Readings a year', undefined, [1, 52, 1], '12'),
    renewal(...laterCredit),
    ...yearlyExtras(amount('levelSum', 'Sum of levels', 4.1, [0, 14, 0.05])),
  ),
  option(
    'simpleRatchet',
    'Simple ratchet',
    premium,
    years(7),
    ...credit(0.9, 0.15),
    renewal(...laterCredit),
    ...yearlyExtras(),
  ),
  option('pointToPoint', 'Term point-to-point', premium, years(5), ...termGrowth(0.8), inForce()),
  option(
    'highWaterMark',
    'High-water mark',
    premium,
    years(5),
    select('observationsPerYear', 'Observed', [
      option(1, 'Yearly'),
      option(4, 'Quarterly'),
      option(12, 'Monthly'),
      option(52, 'Weekly'),
      option('continuous', 'Continuously'),
    ]),
    ...termGrowth(0.6),
    inForce(amount('highestRatio', 'Highest ratio', undefined, [1, 2, 0.01], 'none yet')),
  ),
  option(
    'rila',
    'Registered index-linked (RILA)',
    premium,
    years(1),
    rilaCrediting,
    resets(laterCap, laterParticipation, laterTrigger, later('buffer', 'Later buffer', 0.5)),
    inForce(account),
  ),
  option(
    'customCredit',
    'A credit of your own',
    premium,
    years(1),
    ...points,
    amount('slopeAbove', 'Slope beyond', undefined, [0, 2, 0.01], '0'),
    resets(later('slopeAbove', 'Later slope', 2)),
    ...yearlyExtras(),
  ),
];
