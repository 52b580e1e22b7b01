// Finds the misuses of the hooks that would otherwise go unnoticed, or fail obscurely.

import { useEffect, useRef } from 'react'
import type { RequestState } from '../index'
import { isEqual } from './equal'
import type { Lease } from './lease'

/** How often in a row a hook may change its own argument before that counts as a loop. */
const MAX_ECHOES = 10

export function checkRequest(request: unknown, hook: string): void {
  if (typeof (request as { keyOf?: unknown } | undefined)?.keyOf !== 'function') {
    throw new TypeError(
      `The first argument of ${hook} must be what createRequest returns, uncalled`,
    )
  }
}

/** Reports hooks that would replace each other's requests. */
export function reportConflict({ holders }: Lease, key: string, arg: unknown): void {
  if ([...holders].some(({ current }) => current?.target && !isEqual(current.target.arg, arg))) {
    console.error(
      `Two mounted useRequest hooks use the key "${key}" with different arguments, so they replace each other's requests and data. Give the request a keyBy option, such as { keyBy: (arg) => arg.id }.`,
    )
  }
}

/**
 * Watches for echoes: renders in which the key's status and the argument change together. Each
 * starts a request, which changes the status again.
 *
 * An argument that never comes out the same twice is certainly a mistake, and throws. One that
 * changes with every result may be a clock, but also a cursor, so it is only reported.
 */
export function useLoopCheck(target: { key: string } | undefined, state: RequestState): void {
  const seen = useRef({ target, state, sinceSameArg: 0, sinceRest: 0 }).current

  useEffect(() => {
    const isSameArg = target === seen.target
    const isEcho = !isSameArg && target && target.key === seen.target?.key && state !== seen.state
    seen.target = target
    seen.state = state

    if (isSameArg) seen.sinceSameArg = 0
    if (isEcho && ++seen.sinceSameArg > MAX_ECHOES) {
      const remedy =
        process.env.NODE_ENV === 'production'
          ? ''
          : ', and each starts a request. Functions and class instances are compared by identity: pass plain data, or keep the value with useMemo. Call createRequest outside the component.'
      throw new Error(`useRequest of "${target.key}" gets a new argument on every render${remedy}`)
    }

    if (process.env.NODE_ENV !== 'production') {
      if (!isEcho && (!isSameArg || state.status !== 'pending')) seen.sinceRest = 0
      if (isEcho && ++seen.sinceRest === 2 * MAX_ECHOES) {
        console.error(
          `useRequest of "${target.key}" gets a new argument each time that its request ends, so it never rests. If the argument holds the current time, keep that in state. To repeat a request, use pollingInterval.`,
        )
      }
    }
  })
}
