// Development only: the slips in setting up the middleware that are certain enough to throw for.

const servedStores = /* @__PURE__ */ new WeakSet()

export function refuseUncalled(options: unknown): void {
  if ('getState' in Object(options)) {
    throw new TypeError('Call createRequestMiddleware(), and add what it returns to the store')
  }
}

export function refuseSecond(store: object): void {
  if (servedStores.has(store)) {
    throw new Error(
      'The store has two request middlewares, which would run every request twice. Give all settings to one createRequestMiddleware call',
    )
  }
  servedStores.add(store)
}
