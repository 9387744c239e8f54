import { InputError } from '../../checks/errors.js';
import type { Field } from '../../checks/field.js';
import { bareName } from '../../checks/suggest.js';
import { behaviourField } from '../../contracts/policy/behaviour.js';
import { contractField, isPolicyKind } from '../../contracts/registry.js';
import { lifeField } from '../../mortality/life.js';
import { type HeaderRow, headerRowOf } from '../records/header.js';
import { layoutOf } from '../records/layout.js';
import { headingFor, newNamesIn } from '../records/renamed.js';
import { type Schema, type Slot, slotsOf, textSlot } from '../records/slots.js';
import { batchesOf } from '../text/batches.js';
import type { TextSource } from '../text/decode.js';
import type { DecimalMark } from '../text/numbers.js';
import { rowsIn } from '../text/rows.js';
import type { ExtractOptions } from './extract-options.js';
import { type PolicyLayout, extractOf, refuseUndated, withExtractSlots } from './extract-columns.js';
import { keyNamed } from './plans.js';
import { RIDER_SWITCHES } from './switches.js';

const BATCH_SIZE = 65_536;

const kindOf = ({ fields }: Field<unknown>): string => String((fields as { kind: Field<unknown> }).kind.choices![0]);
export const KINDS: Slot['choices'] = contractField.kinds!.map(kindOf);

/** The fields whose list goes in one cell. */
const LISTS: Readonly<Record<string, Slot['holds'] | undefined>> = {
  points: 'points',
  'renewal.terms': 'entries',
  surrenderCharges: 'numbers',
  'behaviour.rates': 'numbers',
  'livingBenefit.rate': 'rateOrBands',
};

function withLists(slots: readonly Slot[]): Slot[] {
  return slots.map((slot) => ({ ...slot, holds: LISTS[slot.name.replace(/^strategy\./, '')] ?? slot.holds }));
}

function contractSlots(kinds: readonly Field<unknown>[]): Slot[] {
  const slots = withLists(slotsOf(kinds, 'contract'));
  // Which of these a kind may renew is for its own check to say.
  const parts = slots
    .filter(({ keys }) => keys.length === 2 || keys[1] === 'tier')
    .map((slot) => ({ ...slot, keys: slot.keys.slice(1) }));
  return slots.map((slot) =>
    slot.name === 'kind' ? { ...slot, choices: KINDS } : slot.holds === 'entries' ? { ...slot, parts } : slot,
  );
}

const lifeSlots = slotsOf([lifeField], 'life').filter(({ keys }) => !keys.includes('mortality'));
const isJoint = ({ keys }: Slot): boolean => keys[1] === 'joint';

/** The columns of any policy file. */
const BASIC: Schema = {
  slots: [
    textSlot('id'),
    textSlot('sex'),
    ...contractSlots(contractField.kinds!.filter((kind) => !isPolicyKind(kindOf(kind)))),
    ...lifeSlots.filter((slot) => !isJoint(slot)),
  ],
  required: ['id', 'kind'],
  otherNames: new Map([
    ['term', 'years'],
    ['termyears', 'years'],
    ['par', 'participation'],
    ['monthlycap', 'localCap'],
    ['lapse', 'lapseRate'],
    ['attainedage', 'age'],
    ['payoff', 'payoff.kind'],
    ['guarantee', 'guarantee.fraction'],
  ]),
  everydayNames: /^(for|terms|above|point|dual|optionbudget|resetyear|renewal(?!term|optionb).*)$/,
};

const WITH_JOINT: Schema = {
  ...BASIC,
  slots: [
    ...BASIC.slots,
    ...lifeSlots.filter(isJoint).map((slot) => ({ ...slot, keys: slot.keys.slice(1) })),
    { ...textSlot('joint.sex'), keys: ['joint', 'sex'] },
  ],
};

const riderSlots = [
  ...contractSlots(contractField.kinds!).filter(({ name }) => !BASIC.slots.some((slot) => slot.name === name)),
  ...withLists(slotsOf([{ ...behaviourField, kinds: undefined, fields: { behaviour: behaviourField } }])),
].map((slot) =>
  /^(livingBenefit|behaviour)\.kind$/.test(slot.name) ? { ...slot, choices: [...slot.choices, 'none'] } : slot,
);

/** Every column that a policy file can have. */
export const POLICY_SCHEMA: Schema = {
  ...BASIC,
  slots: [...WITH_JOINT.slots, ...riderSlots, ...RIDER_SWITCHES],
  otherNames: new Map([
    ...BASIC.otherNames,
    ...Object.entries({
      'strategy.kind': ['strategy', 'creditingstrategy', 'creditingmethod'],
      'behaviour.kind': ['behaviour', 'behavior'],
      'behaviour.rates': ['lapses', 'lapsetable'],
      'behaviour.dynamic': ['dynamic', 'dynamiclapse', 'dynamiclapses'],
      deathBenefit: ['gmdb', 'deathrider', 'rop', 'returnofpremium'],
      'livingBenefit.kind': ['livingbenefit', 'livingrider', 'incomerider', 'gmab', 'gmmb', 'gmwb', 'glwb'],
      'livingBenefit.fee': ['riderfee', 'ridercharge'],
      'livingBenefit.rate': ['withdrawal', 'income'],
      'state.livingBase': ['benefitbase', 'incomebase'],
      surrenderCharges: ['cdsc', 'surrenderschedule'],
      'joint.age': ['spouseage', 'secondage', 'age2'],
    }).flatMap(([field, words]) => words.map((word) => [word, field] as const)),
  ]),
};

/**
 * Books of other kinds have columns of their own such as `Strategy`, `Death benefit` or `Joint age`. So the columns of
 * riders are read only in a file with a row that can have them, and a second life's also where `joint.ends` asks for it.
 */
export function policyLayoutOf(
  source: TextSource,
  decimalMark: DecimalMark | undefined,
  extract: ExtractOptions = {},
): PolicyLayout {
  const { valuationDate, columns } = extract;
  const { header, required } = policyHeaderOf(source, extract);
  const newNames = newNamesIn(header.row, columns);
  const headings = header.row.cells.map((heading, at) => (newNames[at] === null ? '' : (newNames[at] ?? heading)));
  if (valuationDate === undefined) refuseUndated(extract, headings);
  const names = headings.map(bareName);
  const isBasic = names.every((name) => BASIC.slots.some((slot) => bareName(slot.name) === name));
  const isOnTwoLives = names.includes('jointage') && names.includes('jointends');
  const hasRiders = !isBasic && hasPolicyRow(source, header, names, valuationDate === undefined ? {} : extract);
  const base = hasRiders ? POLICY_SCHEMA : isOnTwoLives ? WITH_JOINT : BASIC;
  // No book has a column of its own under `state.`, and a month without riders still has their headings.
  const isAsked = ({ name }: Slot): boolean =>
    newNames.includes(name) || (name.startsWith('state.') && names.includes(bareName(name)));
  const asked = POLICY_SCHEMA.slots.filter((slot) => isAsked(slot) && !base.slots.includes(slot));
  const schema = { ...base, slots: [...base.slots, ...asked], required, renamed: columns };
  if (valuationDate === undefined) return layoutOf(source, schema, decimalMark);
  const layout = layoutOf(source, withExtractSlots(schema, extract, hasRiders), decimalMark);
  return { ...layout, extract: extractOf(source, layout, extract) };
}

/** A file with plans needs no column `kind`. */
function policyHeaderOf(source: TextSource, extract: ExtractOptions): { header: HeaderRow; required: string[] } {
  const { valuationDate, columns = {}, plans = {} } = extract;
  const withColumn = (field: string): ReturnType<typeof policyHeaderOf> => {
    const required = ['id', field];
    return {
      header: headerRowOf(
        source,
        required.map((name) => headingFor(name, columns)),
      ),
      required,
    };
  };
  if (valuationDate === undefined) refuseUndated(extract, []);
  try {
    return withColumn('kind');
  } catch (error) {
    const hasPlans = Object.keys(plans).length > 0 && !Object.values(columns).includes('kind');
    if (!hasPlans || !(error instanceof InputError)) throw error;
    return withColumn('plan');
  }
}

const POLICY_KINDS = KINDS.filter(isPolicyKind).map((kind) => bareName(String(kind)));
/** Finds them however they are spaced, so that most of a large book need not be split into cells. */
const MENTION = new RegExp(POLICY_KINDS.map((kind) => [...kind].join('[^a-z\\d]*')).join('|'), 'i');

function hasPolicyRow(
  source: TextSource,
  { delimiter }: HeaderRow,
  names: readonly string[],
  { plans = {} }: ExtractOptions,
): boolean {
  const [kindAt, planAt] = [names.indexOf('kind'), names.indexOf('plan')];
  const withRiders = Object.fromEntries(Object.entries(plans).filter(([, { kind }]) => isPolicyKind(kind)));
  const mayBePlanned = planAt >= 0 && Object.keys(withRiders).length > 0;
  for (const batch of batchesOf(source, delimiter, BATCH_SIZE)) {
    if (!mayBePlanned && !MENTION.test(batch.text)) continue;
    for (const { cells } of rowsIn(batch, delimiter)) {
      if (POLICY_KINDS.includes(bareName(cells[kindAt] ?? ''))) return true;
      if (mayBePlanned && keyNamed(cells[planAt] ?? '', withRiders) !== undefined) return true;
    }
  }
  return false;
}
