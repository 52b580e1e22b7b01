import { checkFields, checkFunction, checkString, ensure } from '../../base/checks'
import { toReport } from '../../base/report'
import { WATCHABLE, type Watchable } from '../saver'

/** A change that an earlier visit left in storage. */
export interface StoredChange {
  /** The name that was given to `createWrite`, `createDraft` or `createAutosave`. */
  name: string
  /**
   * A write's argument, an autosave's merged changes of one key, or a draft's `{ id, edits }`, with each field's `value`
   * in `edits`. Any script or user can write to storage: check before use.
   */
  change: unknown
  /** When it was stored, or a write was dispatched, in milliseconds since 1970. */
  storedAt: number
}

/** What is used of a Web Storage. */
export type ChangeStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>

/** What `watchUnsaved` takes. */
export interface WatchOptions {
  /** The writes, drafts and autosaves to watch. */
  saves: readonly ({ key: string } & (
    { discard: { type: string } } | { selectUnsaved: unknown } | { selectFailed: unknown }
  ))[]
  /** Keeps unsaved changes for the next visit: `localStorage`, not `sessionStorage`. Default: none. */
  storage?: ChangeStorage | undefined
  /** Says whose changes these are, so put the user's id in it. Default: `'unsaved'`. */
  storageKey?: string | undefined
  /** Return `false` to delete a stored change, and not send it. Default: all are sent. */
  shouldRestore?: ((stored: StoredChange) => boolean) | undefined
  /** Hears what could not be stored or restored. Saving goes on. Default: `console.error`. */
  onError?: ((error: unknown) => void) | undefined
}

export interface CheckedOptions extends Omit<WatchOptions, 'saves'> {
  saves: Watchable[]
  /** Never throws. */
  onError: (error: unknown) => void
}

export interface StorageOptions extends Omit<CheckedOptions, 'saves'> {
  storageKey: string
}

/** @param caller The name under which the app has called the watch. */
export function checkOptions(options: WatchOptions, caller: string): CheckedOptions {
  checkFields(options, caller, {
    saves: () => undefined,
    storage: checkStorage,
    storageKey: checkString,
    shouldRestore: checkFunction,
    onError: checkFunction,
  })
  const { saves, storage, storageKey = storage && 'unsaved', onError } = options
  return { ...options, saves: toWatchables(saves, caller), storageKey, onError: toReport(onError) }
}

function toWatchables(saves: unknown, caller: string): Watchable[] {
  const creators = (Array.isArray(saves) ? saves : [saves]) as ({
    [WATCHABLE]?: Watchable
  } | null)[]
  const found = creators.flatMap((creator) => creator?.[WATCHABLE] ?? [])
  const ok = Array.isArray(saves) && found.length === saves.length
  ensure(
    ok,
    `${caller}.saves`,
    'an array of what createAutosave returns, or createDraft, or createWrite',
    saves,
  )

  const byName = new Map(found.map((watchable) => [watchable.name, watchable]))
  const twin = found.find((watchable) => byName.get(watchable.name) !== watchable)
  if (twin) {
    throw new TypeError(
      `${caller}.saves has two autosaves named "${twin.name}". Writes, drafts and autosaves are stored by name, so give each its own`,
    )
  }
  return [...byName.values()]
}

function checkStorage(storage: unknown, name: string): void {
  const methods = ['getItem', 'setItem', 'removeItem', 'key']
  const members = Object(storage) as Record<string, unknown>
  const ok = methods.every((method) => typeof members[method] === 'function') && 'length' in members
  ensure(ok, name, `a synchronous Web Storage, with ${methods.join(', ')} and length`, storage)
}
