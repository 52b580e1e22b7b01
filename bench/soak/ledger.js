/** One result in this many is watched, to see that it is let go. */
const WATCH_EVERY = 50

/** Keeps count of the actions that reach the reducer, and of the handles that settle. */
export function createLedger() {
  /** @type {Set<string>} */
  const open = new Set()
  /** @type {WeakRef<object>[]} */
  let watched = []
  const counts = {
    sent: 0,
    settled: 0,
    strayClosings: 0,
    wrongResults: 0,
    wrongEndings: 0,
    mostUploads: 0,
    records: 0,
    recordsSaved: 0,
    edited: 0,
    editedSaved: 0,
  }
  const outcomes = { fulfilled: 0, rejected: 0, timeout: 0, aborted: 0 }

  return {
    open,
    counts,
    outcomes,

    /** Counts as a side effect, and keeps nothing in the store. */
    reducer(state = null, { payload, meta }) {
      const stage = meta?.keepLatest
      if (stage === 'request') open.add(meta.requestId)
      if (!(stage in outcomes)) return state

      outcomes[stage]++
      if (!open.delete(meta.requestId)) counts.strayClosings++
      if (stage === 'fulfilled') {
        if (payload.id !== meta.arg.id) counts.wrongResults++
        if (outcomes.fulfilled % WATCH_EVERY === 0) watched.push(new WeakRef(payload))
      }
      return state
    },

    /** @param {Promise<unknown>} handle */
    async track(handle) {
      counts.sent++
      await handle
      counts.settled++
    },

    /**
     * Tracks a request whose ending is known in advance.
     * @param {Promise<import('../../dist/index.js').ClosingAction>} handle
     * @param {keyof typeof outcomes} ending
     */
    async expect(handle, ending) {
      this.track(handle)
      if ((await handle).meta.keepLatest !== ending) counts.wrongEndings++
    },

    /** Takes the results watched so far. After a collection, none of them should be there. */
    takeWatched() {
      const taken = watched
      watched = []
      return taken
    },
  }
}

/** @typedef {ReturnType<typeof createLedger>} Ledger */
