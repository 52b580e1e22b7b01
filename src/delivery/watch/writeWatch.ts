import type { Binding } from '../../core/middleware/binding'
import type { StorageTools } from '../storage/tools'
import type { StorageOptions } from './options'

/** A watch, as the storage of writes sees it. */
export interface WriteWatch extends StorageOptions {
  binding: Binding
  tools: StorageTools
}

/** What a write's creator has under `WATCHABLE`. */
export interface WatchableWrite {
  name: string
  /** Whether it can be stored. A `takeLeading` write cannot wait in a line. */
  canBeStored: boolean
  /** It is the same for all writes, and is called once with those of a watch. Returns the function that stops it. */
  watchAll: (writes: WatchableWrite[], watch: WriteWatch) => () => void
}
