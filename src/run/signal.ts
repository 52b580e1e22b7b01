interface Watch {
  callbacks: Set<() => void>
  listener: () => void
}

// One listener serves all who share a signal: Node warns of a leak from the eleventh on.
const watches = new WeakMap<AbortSignal, Watch>()

/** Calls `callback` when `signal` aborts. Returns the function that ends the watch. */
export function watchSignal(signal: AbortSignal, callback: () => void): () => void {
  const watch: Watch = watches.get(signal) ?? {
    callbacks: new Set(),
    listener: () => {
      for (const notify of watch.callbacks) notify()
    },
  }
  if (watch.callbacks.size === 0) {
    watches.set(signal, watch)
    signal.addEventListener('abort', watch.listener)
  }
  watch.callbacks.add(callback)

  return () => {
    watch.callbacks.delete(callback)
    if (watch.callbacks.size > 0) return
    watches.delete(signal)
    signal.removeEventListener('abort', watch.listener)
  }
}
