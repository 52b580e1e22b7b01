// What every library with hooks does in a list: each row loads its own item, and reads whether it
// is loading, its error and its data.

/** @typedef {{ id: number, name: string }} Item */

/**
 * @typedef {object} Hooks
 * @property {import('redux').Store} [store]
 * @property {(children: import('react').ReactNode) => import('react').ReactNode} provide
 * @property {(id: number) => { isLoading: boolean, error: unknown, data?: Item }} useItem
 * @property {(id: number) => { data?: Item[], refetch: () => unknown }} [useData] For counting renders.
 */

/**
 * @callback HooksContender
 * @param {(id: number, signal: AbortSignal) => Promise<Item>} fetchItem
 * @param {object} [setup]
 * @param {object} [setup.reducers] The app's own, for a contender that has a store.
 * @param {() => object} [setup.getOptions] Called in every render, as options written inline are.
 * @returns {Hooks}
 */

/** Of a poll, and of forgetting. The timers are armed, and no run lasts until they fire. */
export const LONG_WAIT = 300_000
