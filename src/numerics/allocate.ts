/** 64 kB, by rule of thumb. A larger slab is made less often, and one live array keeps more memory from being freed. */
const SLAB_LENGTH = 8192;

let slab = new ArrayBuffer(0);
let used = SLAB_LENGTH;

/**
 * A zeroed array. A `Float64Array` with a buffer of its own costs as much as ten terms of a series, so short ones are
 * cut from a shared slab. No part of a slab is handed out twice.
 */
export function zeros(length: number): Float64Array {
  if (length > SLAB_LENGTH / 4) return new Float64Array(length);
  if (used + length >= SLAB_LENGTH) {
    slab = new ArrayBuffer(SLAB_LENGTH * Float64Array.BYTES_PER_ELEMENT);
    used = 0;
  }
  const array = new Float64Array(slab, used * Float64Array.BYTES_PER_ELEMENT, length);
  // Not `length`: were that NaN, every later array would lie on top of the first.
  used += array.length;
  return array;
}
