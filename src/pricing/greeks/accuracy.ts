import { ConvergenceError, UnsupportedError } from '../../checks/errors.js';
import type { Derivative } from '../../numerics/derivative.js';

/** The error allowed in a Greek, as a share of the notional, or of the Greek itself if that is larger. */
const ACCURACY = 1e-5;

/** What is promised of each Greek of one claim. */
export class Accuracy {
  constructor(private readonly notional: number) {}

  require(name: string, { value, error }: Derivative): void {
    const allowed = this.allowed(requireFiniteGreek(name, value));
    if (error <= allowed) return;
    throw new ConvergenceError(value, error, allowed, `That is for ${name}: the value is not smooth enough there.`);
  }

  allowed(greek: number): number {
    return ACCURACY * Math.max(this.notional, Math.abs(greek));
  }

  aim(greek: number): number {
    return 0.3 * ACCURACY * Math.max(this.notional, Math.abs(greek) / 100);
  }
}

export function requireFiniteGreek(name: string, value: number): number {
  if (Number.isFinite(value)) return value;
  throw new UnsupportedError('request', `${name} needs the value of requests near this one, and they have none`);
}
