/**
 * Reads policy files, mortality tables and improvement scales as actuaries keep them, and adjusts tables. The readers
 * take a file's content, so they run in browsers too.
 *
 * @module annuity-cos/files
 */
export { generationalTable, multipliedTable } from './adjust-table.js';
export { readOptionChain } from './chain/read-option-chain.js';
export { readPolicies } from './policies/read-policies.js';
export { readImprovementScale } from './read-improvement-scale.js';
export { readMortalityTable } from './read-mortality-table.js';
export { readTreasuryCurve } from './treasury/read-treasury-curve.js';

export type { Adjusted, Generation } from './adjust-table.js';
export type { BidAsk, ChainFile, OptionChain, OptionChainOptions, SkippedOptions } from './chain/option-chain.js';
export type { MortalityFileOptions, RateFileOptions } from './choices.js';
export type { ImprovementScale, ScaleByAge, ScaleByAgeAndYear } from './improvement-scale.js';
export type { ExtractOptions, Plan } from './policies/extract.js';
export type { Policy } from './policies/policy.js';
export type { PolicyFile, PolicyFileOptions, PolicyRow } from './policies/read-policies.js';
export type { FileContent } from './text/decode.js';
export type { TreasuryCurveOptions } from './treasury/read-treasury-curve.js';
export type { MortalityTable, SelectTable } from '../mortality/table.js';
