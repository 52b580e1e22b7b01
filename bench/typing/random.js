/**
 * @typedef {object} Random
 * @property {(probability: number) => boolean} chance
 * @property {(low: number, high: number) => number} between A whole number, both ends included.
 * @property {(median: number, sigma: number) => number} logNormal A whole number from 1.
 */

/**
 * The same seed gives the same numbers. It is Park and Miller's generator.
 * @param {number} seed From 1.
 * @returns {Random}
 */
export function createRandom(seed) {
  const MODULUS = 2 ** 31 - 1
  let state = seed
  const uniform = () => (state = (state * 48_271) % MODULUS) / MODULUS
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform())

  return {
    chance: (probability) => uniform() < probability,
    between: (low, high) => low + Math.floor(uniform() * (high - low + 1)),
    logNormal: (median, sigma) => Math.ceil(median * Math.exp(sigma * normal())),
  }
}
