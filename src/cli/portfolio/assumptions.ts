import { InputError } from '../../checks/errors.js';
import { anyThat, optional } from '../../checks/field.js';
import { isRecord, record } from '../../checks/record.js';
import { type Behaviour, behaviourField } from '../../contracts/policy/behaviour.js';
import { sexNamed } from '../../files/policies/policy.js';
import { type Market, marketField } from '../../market/market.js';
import { type Model, modelField } from '../../models/model.js';
import { type Mortality, mortalityField } from '../../mortality/life.js';
import { withoutReport } from '../fit-file.js';
import type { Input } from '../input.js';
import { loadMortality } from '../mortality.js';

/** Checked, and with its table files read. */
export interface Assumptions {
  readonly model: Model;
  readonly market: Market;
  readonly mortality: Mortality | Map<string, Mortality> | undefined;
  /** For the policies that take one, unless their row has its own. */
  readonly behaviour?: Behaviour | undefined;
}

const assumptionsField = record({
  model: modelField,
  market: marketField,
  mortality: anyThat<unknown>('a mortality, a table file, or one of these for each sex', () => true),
  behaviour: optional(behaviourField),
});

export async function readAssumptions(input: Input): Promise<{ assumptions: Assumptions; tableFiles: Input[] }> {
  const { model, market, mortality, behaviour } = input.about(() =>
    assumptionsField.read(withoutReport(input.jsonObject()), '', ''),
  );
  const tableFiles: Input[] = [];

  async function load(given: unknown, path: string): Promise<Mortality> {
    const loaded = await loadMortality(given, input, path);
    if (loaded.file !== undefined) tableFiles.push(loaded.file);
    return input.about(() => mortalityField.read(loaded.mortality, '', path));
  }

  async function loadBySex(given: Readonly<Record<string, unknown>>): Promise<Map<string, Mortality>> {
    const bySex = new Map<string, Mortality>();
    for (const key of Object.keys(given)) {
      const sex = input.about(() => newSex(key, bySex));
      bySex.set(sex, await load(given[key], `mortality.${key}`));
    }
    return bySex;
  }

  const isBySex = isRecord(mortality) && Object.keys(mortality).some(sexNamed);
  const loaded =
    mortality === undefined ? undefined : await (isBySex ? loadBySex(mortality) : load(mortality, 'mortality'));
  return { assumptions: { model, market, mortality: loaded, behaviour }, tableFiles };
}

function newSex(key: string, known: ReadonlyMap<string, unknown>): string {
  const sex = sexNamed(key);
  if (sex !== undefined && !known.has(sex)) return sex;
  throw new InputError('mortality', key, 'the fields male, female and unisex, each at most once');
}
