import { bareName } from '../../checks/suggest.js';

/** The field of `state` that a carried column may stand for. */
export type StateField = 'elapsed' | 'indexRatio' | 'accountValue';

const EVENT =
  '(iss(ued?)?|inception|eff(ective)?|start(ing)?|begin|commence(ment)?|purchase|contract|pol(icy)?|entry|sale|' +
  'origination|deposit|strike|reset|renewal|anniv(ersary)?|mat(urity)?|expiry|expiration|(term|segment|^)end)';
const FIRST = '(start(ing)?|begin(ning)?|init(ial)?|issue|inception|base|strike|open(ing)?|reset|anniv(ersary)?)';
const TODAY = '(current|curr|today|latest|closing)';
const INDEX = '(index|idx|spx|level|lvl|spot)';

/** Matched against a heading in lower case, without spaces and punctuation. The first match counts. */
const HEADINGS: readonly (readonly [StateField, RegExp])[] = [
  ['elapsed', new RegExp(`${EVENT}(date|dte?|day|year|yr|month)|(date|dt|year)(of)?${EVENT}`)],
  ['elapsed', /^(issued?(on)?|inception|effective|start|doi|maturity|expiry|anniversary)$|duration|elapsed/],
  ['elapsed', /(years?|yrs|months?|days|time|term)(inforce|since|remaining|left|tomaturity)|inforce(since|date|years)/],
  ['elapsed', /remaining(term|years|months)/],
  ['indexRatio', new RegExp(`(${FIRST}|${TODAY})${INDEX}|${INDEX}(value|level)?(at|on)?(${FIRST}|${TODAY})`)],
  ['indexRatio', /^(s0|(start(ing)?|initial)(value|price))$|(index|idx)(level|lvl|value|return|change|performance)/],
  ['accountValue', /^(av|account|balance)$|(account|acct|accum(ulation|ulated)?|contract|current|fund)(val|bal)/],
];

/** What a heading such as `Issue date` or `Start level` tells of a contract in force. One that starts with "my" is the user's own. */
export function stateFieldBehind(heading: string): StateField | undefined {
  const name = bareName(heading.replace(/[([].*/, ''));
  return name.startsWith('my') ? undefined : HEADINGS.find(([, pattern]) => pattern.test(name))?.[0];
}
