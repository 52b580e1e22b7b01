// What every library that keeps a table of results does outside React.

/**
 * @typedef {object} Table
 * @property {import('redux').Store} [store]
 * @property {(id: number) => Promise<unknown>} load Resolves when the request ends, in any way.
 * @property {(id: number) => { data?: unknown } | undefined} find The key's entry, if it has one.
 * @property {(id: number) => void} [clear] Aborts the key's request, and drops its entry.
 * @property {() => boolean} isBusy Whether any key is loading.
 * @property {(listener: () => void) => void} subscribe
 */

/**
 * @callback TableContender
 * @param {(id: number, signal: AbortSignal) => Promise<unknown>} handler
 * @param {{ reducers?: object }} [setup] The app's own reducers, for a contender that has a store.
 * @returns {Table}
 */

export {}
