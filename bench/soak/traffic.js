import { setTimeout as sleep } from 'node:timers/promises'
import { configureStore } from '@reduxjs/toolkit'
import { createRequest, createRequestMiddleware } from '../../dist/index.js'
import { createEditor } from './editor.js'
import { createUnsavedWork } from './unsaved.js'

export const TIMEOUT = 4000

/**
 * A store, and the traffic that is sent through it. Every key is used once, so that whatever a key
 * leaves behind adds up.
 * @param {import('./transports.js').Transport} transport
 * @param {import('./ledger.js').Ledger} ledger
 * @param {number} maxRunning Of the uploads.
 */
export function createTraffic(transport, ledger, maxRunning) {
  const call = createRequest('call', (arg, { signal }) => transport.send(arg, signal), {
    keyBy: ({ key }) => key,
    timeout: TIMEOUT,
  })
  const search = createRequest('search', (arg, { signal }) => transport.send(arg, signal), {
    keyBy: ({ key }) => key,
    timeout: TIMEOUT,
    overtakeAfter: 1,
  })
  let uploads = 0
  const upload = createRequest(
    'upload',
    (arg, { signal }) => {
      ledger.counts.mostUploads = Math.max(ledger.counts.mostUploads, ++uploads)
      return transport.send(arg, signal).finally(() => uploads--)
    },
    { keyBy: ({ id }) => id, timeout: TIMEOUT, maxRunning },
  )
  const store = configureStore({
    reducer: ledger.reducer,
    middleware: (getDefault) => getDefault().prepend(createRequestMiddleware()),
  })
  /** Outlives every request, as a signal for the app's shutdown does. */
  const { signal } = new AbortController()
  let lastId = 0
  let batches = 0
  const editor = createEditor(transport, ledger, { timeout: TIMEOUT, nextId: () => ++lastId })
  const unsaved = createUnsavedWork(transport, ledger, { timeout: TIMEOUT })

  const dispatch = (fate, { key = lastId + 1, overrides } = {}) =>
    store.dispatch(call({ id: ++lastId, key, fate }, overrides))
  /** Keeps no handle, since a handle holds its result. */
  const send = (fate, options) => ledger.track(dispatch(fate, options))

  /** The elder hangs, so that without overtaking it would time out. */
  function overtake() {
    const key = lastId + 1
    const type = (fate) => store.dispatch(search({ id: ++lastId, key, fate }))
    ledger.expect(type('hang'), 'aborted')
    return ledger.expect(type('answer'), 'fulfilled')
  }

  const sendUpload = () =>
    ledger.expect(store.dispatch(upload({ id: ++lastId, fate: 'answer' })), 'fulfilled')

  /** 27 requests: 18 fulfilled, 3 rejected, 5 aborted and 1 timed out. Those of `unsaved` are not counted. */
  function sendBatch() {
    send('hang', { overrides: { signal } })
    const quick = [send('fail'), send('fail', { overrides: { signal } })]

    // The second of the three is superseded.
    const key = lastId + 1
    for (let sent = 0; sent < 3; sent++) quick.push(send('answer', { key }))

    for (let sent = 0; sent < 10; sent++) quick.push(send('answer'))
    for (const overrides of [{ signal }, { debounce: 1, deadline: 2 * TIMEOUT }]) {
      quick.push(send('answer', { overrides }))
    }

    quick.push(
      overtake(),
      sendUpload(),
      sendUpload(),
      editor.editRecord(lastId + 1),
      unsaved.edit(),
    )

    // These two are given up once the rest are done, and so have reached the far end.
    const caller = new AbortController()
    send('hang', { overrides: { signal: caller.signal } })
    const handle = dispatch('hang')
    ledger.track(handle)
    return Promise.all(quick).then(() => {
      caller.abort()
      handle.abort()
    })
  }

  /**
   * Sends for a time at `rate` requests a second, and catches up after a stall. It holds back
   * while `batchesAtOnce` are unanswered, not counting the requests that are left to time out.
   * @param {{ seconds: number, rate: number, batchesAtOnce: number }} load
   * @returns {Promise<number>} The rate that was reached.
   */
  async function run({ seconds, rate, batchesAtOnce }) {
    const [start, firstId] = [performance.now(), lastId]
    const elapsed = () => (performance.now() - start) / 1000
    while (elapsed() < seconds) {
      while (batches < batchesAtOnce && lastId - firstId < elapsed() * rate) {
        batches++
        sendBatch().then(() => batches--)
      }
      await sleep(1)
    }
    return (lastId - firstId) / elapsed()
  }

  return {
    store,
    signal,
    run,
    batches: () => batches,
    sliceGrowth: () => editor.sliceGrowth() + unsaved.sliceGrowth(),
    itemsLeft: unsaved.itemsLeft,
  }
}
