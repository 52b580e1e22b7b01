import assert from 'node:assert/strict'
import { getEventListeners } from 'node:events'
import { jest } from '@jest/globals'
import { selectIsBusy, selectIsPaused, selectRequest } from 'redux-keep-latest'
import type { App } from '../app'
import { covers } from '../rules'
import type { Open } from '../trace'
import { onKey, rivals, settings, started, takeTurns } from './check'

const SCOPES = ['a', 'a:1', 'a:2', 'ab', '__proto__', '__proto__:1']

/** The keys on which the request that started last still keeps others from starting. */
function throttledKeys(app: App): string[] {
  return [...app.trace.lastStarts]
    .filter(([, { id, at }]) => at + settings(app, id).throttle > performance.now())
    .map(([key]) => key)
}

const areKin = ({ scripts }: App, one: number, other: number) =>
  scripts.get(one)!.family === scripts.get(other)!.family

/** The attempts that `rateLimit` still counts. A first one counts from its `pending`. */
function countedAttempts(app: App): { id: number }[] {
  const { actions, calls } = app.trace
  return [
    ...actions.filter(({ phase }) => phase === 'pending'),
    ...calls.filter(({ attempt }) => attempt > 1),
  ].filter(({ id, at }) => at + (settings(app, id).rateLimit?.per ?? 0) > performance.now())
}

function isDebouncing(app: App, { id, since }: Open): boolean {
  return since + settings(app, id).debounce > performance.now()
}

function hasUnsaved({ scripts, unsavedBeside }: App, key: string): boolean {
  return [...scripts.values()].some((it) => it.key === key && unsavedBeside(it).length > 0)
}

/** Whether the places are all taken, for this request or for one that may be ahead in the line. */
function isFull(app: App, id: number): boolean {
  const ids = (open: Open[]) =>
    rivals(
      app,
      id,
      open.map((other) => other.id),
    )
  // One that waits out a debounce or a throttle may have inherited a place.
  const mayHavePlace = (other: Open) =>
    other.isStarted ||
    !!settings(app, other.id).rateLimit ||
    isDebouncing(app, other) ||
    throttledKeys(app).includes(other.key)
  const taken = ids(app.trace.open.filter(mayHavePlace)).length
  const limit = (other: number) => settings(app, other).maxRunning
  return limit(id) < Infinity && ids(app.trace.open).some((other) => taken >= limit(other))
}

/** These hold as soon as a command returns. */
export const afterEachStep: Record<string, (app: App) => void> = {
  'at most one request waits on a key, apart from enqueued ones and one for each autosave': (
    app,
  ) => {
    const keys = app.trace.open
      .filter(({ id, isStarted }) => !isStarted && settings(app, id).policy !== 'enqueue')
      .map(({ id, key }) => {
        const { isSave, creator } = app.scripts.get(id)!
        return isSave ? `${key} save ${creator}` : key
      })
    assert.equal(keys.length, new Set(keys).size)
  },

  'no request waits without a reason': (app) => {
    const { trace } = app
    for (const key of trace.keys.keys()) {
      const queue = onKey(trace.open, key)
      const waiting = queue.filter(({ isStarted }) => !isStarted)
      const [next] = waiting
      if (!next || trace.isPaused(key) || throttledKeys(app).includes(key)) continue
      const hasReason = (open: Open) =>
        isDebouncing(app, open) ||
        app.retryAfters().some((it) => it.key === key || areKin(app, it.id, open.id)) ||
        (!!settings(app, open.id).rateLimit &&
          countedAttempts(app).some(({ id }) => areKin(app, id, open.id))) ||
        started(queue).length >= settings(app, open.id).concurrency ||
        started(queue).some(({ id }) => takeTurns(app, id, open.id)) ||
        isFull(app, open.id)
      // A save may stand where an older one stood.
      const saves = waiting.filter(({ id }) => app.scripts.get(id)!.isSave)
      assert.ok([next, ...saves].some(hasReason), `#${next.id} is stuck`)
    }
  },

  'no more attempts count than the highest rateLimit of their family allows': (app) => {
    const counted = countedAttempts(app)
    for (const { id } of counted) {
      const kin = counted.filter((other) => areKin(app, id, other.id))
      assert.ok(kin.length <= Math.max(...kin.map((it) => settings(app, it.id).rateLimit!.limit)))
    }
  },

  'inspectRequests lists the open requests of a scope, the oldest first on each key': (app) => {
    const { trace, scripts } = app
    const all = app.inspect()
    const listed = all.map(({ requestId, key, name }) => {
      const id = trace.ids.get(requestId)!
      assert.equal(name, `creator${scripts.get(id)!.creator}`)
      return { id, key }
    })
    const byKey = (open: { id: number; key: string }[]) =>
      open
        .toSorted((a, b) => a.key.localeCompare(b.key))
        .map(({ id, key }) => `#${id} on ${key}`)
        .join()
    assert.equal(byKey(listed), byKey(trace.open))
    for (const scope of ['a', 'a:1'])
      assert.equal(app.inspect(scope).length, all.filter(({ key }) => covers(scope, key)).length)
  },

  'selectIsPaused says which keys a pause holds': ({ trace, getState }) => {
    assert.equal(selectIsPaused(getState()), trace.hasPause)
    for (const key of SCOPES)
      assert.equal(selectIsPaused(getState(), key), trace.isPaused(key), key)
  },

  "RTK's matchers count exactly the requests that have started": ({ trace }) => {
    assert.equal(trace.pendingCount, started(trace.open).length)
  },

  'the slice is pending while a key is busy, and then has its last outcome': (app) => {
    const { trace, getState } = app
    for (const [key, last] of trace.keys) {
      const { status, data } = selectRequest(getState(), key)
      const expected = onKey(trace.open, key).length > 0 ? 'pending' : (last.outcome ?? 'idle')
      // A key with unsaved changes may show how their save ended, instead of a later success.
      if (expected === 'fulfilled' && hasUnsaved(app, key))
        assert.doesNotMatch(status, /pending|idle/)
      else assert.equal(status, expected)
      assert.equal(data, last.result)
    }
    assert.equal(selectIsBusy(getState()), trace.open.length > 0)
  },

  'a result is stale once a newer request has been dispatched on its key': (app) => {
    const { trace, scripts, getState } = app
    const heard = trace.actions.filter(
      ({ id, phase }) => phase === 'request' && scripts.get(id)!.fault !== 'reducer on request',
    )
    for (const [key, { result }] of trace.keys) {
      const newest = heard.findLast(({ action }) => action.meta.key === key)
      assert.equal(
        selectRequest(getState(), key).isStale,
        result !== undefined && result !== newest!.id,
      )
    }
  },

  "an attempt's signal is aborted when it is cut short, and says why": ({ trace, scripts }) => {
    for (const { id, signal, isFinished, ending } of trace.calls) {
      if (!ending) assert.ok(!signal.aborted, `#${id} is aborted while it runs`)
      else if (!isFinished) {
        assert.ok(signal.aborted, `#${id} was left running`)
        // What an abort listener does can end the request for another reason than the signal's.
        if (scripts.get(id)!.reactions.some(({ from }) => from === 'abort listener')) continue
        const isAbort = ending.meta.keepLatest === 'aborted'
        assert.equal(signal.reason.name, isAbort ? 'AbortError' : 'TimeoutError')
      }
    }
  },

  "an application's error goes once to the caller or to onError": ({ trace }) => {
    for (const [error, { fault, to }] of trace.errors) {
      if (!fault) throw error
      assert.equal(to.join(), fault.endsWith('on request') ? 'caller' : 'onError')
    }
  },

  "a caller's signal has one listener while its requests last, and then none": (app) => {
    app.signals.forEach((signal, index) => {
      const isUsed = app.trace.open.some(({ id }) => app.scripts.get(id)!.signal === index)
      assert.equal(getEventListeners(signal, 'abort').length, Number(isUsed))
      assert.ok(!isUsed || !signal.aborted, `a request outlived signal ${index}`)
    })
  },

  'with no request open, no timer is left but for throttles, rates and the holds on saves': (
    app,
  ) => {
    if (app.trace.open.length > 0) return
    const holds = app.retryAfters().filter(({ holdsSaves }) => holdsSaves)
    const expected = throttledKeys(app).length + countedAttempts(app).length + holds.length
    assert.equal(jest.getTimerCount() - app.ownTimers.size, expected)
  },
}
