// A write as a plain record. It outlives its job, and the slice may keep it, so nothing in it leads to
// a job, a hook or a store. What does is kept beside it, in openWrites.ts.

import type { Update } from './overlay'

/** What a write with one argument does to other data. */
export interface Effects {
  update: Update | undefined
  /** The keys to refresh once it has run. */
  refreshed: string[]
}

/** One dispatch of a write. */
export interface Write extends Effects {
  name: string
  key: string
  /** Whether a newer write on its key takes the place of its failure, as under all policies but `enqueue`. */
  isReplaceable: boolean
}
