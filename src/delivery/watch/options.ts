import { checkFields, checkFunction, checkString, ensure } from '../../base/checks'
import { toReport } from '../../base/report'
import { WATCHABLE, type Watchable } from '../saver'

/** A change that an earlier visit left in storage. */
export interface StoredChange {
  /** The name that was given to `createDraft` or `createAutosave`. */
  name: string
  /**
   * An autosave's merged changes of one key, or a draft's `{ id, edits }`, with each field's `value`
   * in `edits`. Any script or user can write to storage: check before use.
   */
  change: unknown
  /** When it was stored, in milliseconds since 1970. */
  storedAt: number
}

/** What is used of a Web Storage. */
export type ChangeStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>

/** What `watchAutosaves` takes. */
export interface WatchOptions {
  /** The drafts and autosaves to watch. */
  saves: readonly ({ key: string } & ({ discard: { type: string } } | { selectUnsaved: unknown }))[]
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

export function checkOptions(options: WatchOptions): CheckedOptions {
  checkFields(options, 'watchAutosaves', {
    saves: () => undefined,
    storage: checkStorage,
    storageKey: checkString,
    shouldRestore: checkFunction,
    onError: checkFunction,
  })
  const { saves, storage, storageKey = storage && 'unsaved', onError } = options
  return { ...options, saves: toWatchables(saves), storageKey, onError: toReport(onError) }
}

function toWatchables(saves: unknown): Watchable[] {
  const creators = (Array.isArray(saves) ? saves : [saves]) as ({
    [WATCHABLE]?: Watchable
  } | null)[]
  const found = creators.flatMap((creator) => creator?.[WATCHABLE] ?? [])
  const ok = Array.isArray(saves) && found.length === saves.length
  ensure(ok, 'watchAutosaves.saves', 'an array of what createAutosave returns', saves)

  const byName = new Map(found.map((watchable) => [watchable.name, watchable]))
  const twin = found.find((watchable) => byName.get(watchable.name) !== watchable)
  if (twin) {
    throw new TypeError(
      `watchAutosaves.saves has two autosaves named "${twin.name}". Changes are stored by name, so give each its own`,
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
