/* eslint-disable @typescript-eslint/prefer-promise-reject-errors -- A failure is passed on as it is. */

import { toError } from '../../base/errors/errors'
import { setCacheOf, type CacheMode } from '../../base/run/cache'
import { aborted, Rejection } from '../../base/run/events'
import { watchSignal } from '../../base/run/signal'
import type { RequestApi } from '../../core/request/handler'

/**
 * Calls `work`, and once more if that call still runs after `wait` milliseconds. Gives the first
 * success, with the milliseconds that its own call took, or else the last failure.
 */
export function race(
  work: (api: RequestApi) => unknown,
  api: RequestApi,
  wait: number,
): Promise<[result: unknown, latency: number]> {
  /** The calls that run, each with the last `loaded` that it reported. */
  const running = new Map<AbortController, number>()

  function apiOf(call: AbortController, cache: CacheMode): RequestApi {
    const { signal } = call
    setCacheOf(signal, cache)
    return {
      ...api,
      signal,
      cache,
      delay: (ms) => untilAbort(api.delay(ms), signal),
      progress: (loaded, total) => {
        if (!running.has(call)) return
        running.set(call, loaded)
        if (loaded >= Math.max(...running.values())) api.progress(loaded, total)
      },
    }
  }

  return new Promise((resolve, reject) => {
    async function start(cache: CacheMode): Promise<void> {
      const call = new AbortController()
      const startedAt = Date.now()
      running.set(call, 0)
      onAbort(api.signal, () => {
        call.abort(api.signal.reason)
      })
      try {
        const result = await work(apiOf(call, cache))
        if (result instanceof Rejection) fail(call, result)
        else win(call, result, Date.now() - startedAt)
      } catch (thrown) {
        fail(call, thrown)
      }
    }

    function win(call: AbortController, result: unknown, latency: number): void {
      resolve([result, latency])
      const losers = [...running.keys()].filter((other) => other !== call)
      running.clear()
      for (const loser of losers) loser.abort(abortError())
    }

    function fail(call: AbortController, thrown: unknown): void {
      running.delete(call)
      if (running.size === 0) reject(thrown)
    }

    // The attempt's own `delay`, whose timer ends with the attempt.
    api.delay(wait).then(() => {
      // In any other mode, Chromium's cache holds a GET until an identical one has been answered.
      if (running.size > 0) void start('reload')
    }, ignore)
    void start(api.cache)
  })
}

const abortError = (): Error => toError(aborted('superseded').error)
const ignore = (): void => undefined

function onAbort(signal: AbortSignal, callback: () => void): void {
  if (signal.aborted) callback()
  else watchSignal(signal, callback)
}

/** Makes a delay reject when one call loses, as it does when the whole attempt is aborted. */
function untilAbort(delay: Promise<void>, signal: AbortSignal): Promise<void> {
  const waiting = new Promise<void>((resolve, reject) => {
    delay.then(resolve, reject)
    onAbort(signal, () => {
      // Not every platform keeps the reason.
      reject(signal.reason ?? abortError())
    })
  })
  // An abort must not turn a delay that nobody awaits yet into an unhandled rejection.
  waiting.catch(ignore)
  return waiting
}
