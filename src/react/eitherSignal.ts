import { watchSignal } from '../run/signal'

/** Runs `start` with a signal that follows both, for as long as what it returns is unsettled. */
export function withEitherSignal<Handle>(
  first: AbortSignal,
  second: AbortSignal | undefined,
  start: (signal: AbortSignal) => Handle,
): Handle {
  if (!second) return start(first)
  if (second.aborted) return start(second)

  const either = new AbortController()
  const watches = [first, second].map((signal) =>
    watchSignal(signal, () => {
      either.abort(signal.reason)
    }),
  )
  const unwatch = (): void => {
    for (const end of watches) end()
  }

  let handle: Handle | undefined
  try {
    return (handle = start(either.signal))
  } finally {
    Promise.resolve(handle).then(unwatch, unwatch)
  }
}
