/** Cents are enough for money, but not for a book in units of premium. */
export function amountWriter(bookValue: number): (amount: number | undefined) => string {
  const decimals = Math.abs(bookValue) < 1000 ? 6 : 2;
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const format = new Intl.NumberFormat('en-US', { ...digits, signDisplay: 'negative' });
  return (amount: number | undefined): string => (amount === undefined ? '' : format.format(amount));
}

/** As `-1.25M`, for a chart. */
export function shortAmount(amount: number): string {
  return amount.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 3, signDisplay: 'negative' });
}

export function count(policies: number): string {
  return policies.toLocaleString('en-US');
}

/** Of a decimal, with its sign: 0.0125 is `+1.25`. */
export function hundredths(share: number): string {
  return (100 * share).toLocaleString('en-US', { maximumFractionDigits: 2, signDisplay: 'exceptZero' });
}
