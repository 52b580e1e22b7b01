import type { Store, UnknownAction } from '@reduxjs/toolkit'
import { covers, type Scope } from '../../base/keys'
import { isHidden } from '../../base/page'
import { after } from '../../base/timer'
import { listen } from '../../core/middleware/listeners'
import { changedKeys, get } from '../../core/status/table'
import { latestSlice } from '../latestState'
import { takePart } from '../parts'
import { unsavedOf } from '../saver'
import { ownKeys, remove, write, writeAll, type PageStorage } from './pageStorage'
import { dropOthers } from './takeOver'

/** Milliseconds from a change to its write. The changes in between cost no write of their own. */
const WRITE_DELAY = 500

export type Subscribable = Pick<Store, 'subscribe'>

/**
 * Makes storage follow the store, until the returned function is called. That goes on after a watch
 * has stopped, because the store goes on saving. Then a clear or a reset leaves the entries for the
 * user's return.
 */
export function follow(mine: PageStorage, store: Subscribable): () => void {
  const { saver, entries } = mine
  const { binding } = saver
  let slice = latestSlice(binding)
  let isOver = false

  const disown = (key: string): void => {
    entries.delete(key)
    mine.keysAtStop?.delete(key)
  }

  // It goes by the state and not by actions, because any action may reset the slice.
  const onState = (): void => {
    const before = slice
    slice = latestSlice(binding)
    // Redux still calls a subscriber that an earlier one has removed, perhaps for another user's.
    if (isOver || slice === before) return
    for (const key of changedKeys(before, slice)) if (covers(saver.key, key)) onChange(key)
  }

  const onChange = (key: string): void => {
    const entry = entries.get(key)
    const unsaved = unsavedOf(saver, key)
    // After a crash, an entry that is behind the server would undo what was saved.
    const isBehind = entry && (unsaved === undefined || !saver.continues(entry.unsaved, unsaved))
    if (mine.phase === 'stopped') {
      const isReset = unsaved === undefined && !get(slice, key)?.requestId
      if (isReset) disown(key)
      else if (entry) write(mine, key)
    } else if (isBehind || mine.phase === 'closed' || isHidden()) {
      // A page that is out of sight may never run another timer.
      write(mine, key)
    } else {
      mine.writeTimer ??= after(WRITE_DELAY, () => {
        mine.writeTimer = undefined
        writeAll(mine)
      })
    }
  }

  const removeScope = (scope: Scope): void => {
    for (const key of ownKeys(mine)) if (covers(scope, key)) remove(mine, key)
    if (mine.phase !== 'stopped') dropOthers(mine, scope)
  }

  const onAction = (action: UnknownAction): void => {
    // A subscriber ahead of ours may answer a reset with the next user's edit.
    if (mine.phase === 'stopped') onState()
    const key = saver.discardedBy?.(action)
    if (key !== undefined) removeScope(key)
  }

  const onClear = (scope: Scope): void => {
    if (mine.phase !== 'stopped') removeScope(scope)
    else for (const key of ownKeys(mine)) if (covers(scope, key)) disown(key)
  }

  const stops = [
    store.subscribe(onState),
    listen(binding, { before: onAction }),
    takePart(binding, { isStorage: true, onClear }),
  ]
  return () => {
    isOver = true
    for (const stop of stops) stop()
  }
}
