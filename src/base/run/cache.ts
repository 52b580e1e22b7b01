// How a handler's `cache` gets to `fetchJson`, to which the handler passes only its signal.

/** It is a registered symbol, so that the ESM and the CommonJS build agree on it. */
const CACHE = /* @__PURE__ */ Symbol.for('redux-keep-latest/cache')

/** The values of a `RequestCache` that a handler is given. */
export type CacheMode = 'default' | 'no-cache' | 'reload'

export function setCacheOf(signal: AbortSignal, cache: CacheMode): void {
  if (cache !== 'default') Object.defineProperty(signal, CACHE, { value: cache })
}

/** It is `undefined` for `default`, and for a signal that is no handler's. */
export function cacheOf(signal: AbortSignal | null | undefined): CacheMode | undefined {
  return (signal as { [CACHE]?: CacheMode } | null | undefined)?.[CACHE]
}
