import { watchSignal } from '../run/signal'

/**
 * Follows two signals for one request. It has only the members that the middleware uses, so that it
 * listens for just as long as the middleware does. A real signal would need to be told when the
 * request ends, and another middleware may hide the handle that tells it.
 */
export function eitherSignal(first: AbortSignal, second: AbortSignal): AbortSignal {
  let watches: (() => void)[] = []
  return {
    get aborted() {
      return first.aborted || second.aborted
    },
    get reason(): unknown {
      return (first.aborted ? first : second).reason as unknown
    },
    addEventListener(_type: string, listener: () => void) {
      watches = [first, second].map((signal) => watchSignal(signal, listener.bind(this)))
    },
    removeEventListener() {
      for (const unwatch of watches) unwatch()
    },
  } as unknown as AbortSignal
}
