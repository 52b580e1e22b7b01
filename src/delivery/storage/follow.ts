import type { Store, UnknownAction } from '@reduxjs/toolkit'
import { covers, type Scope } from '../../base/keys'
import { isHidden } from '../../base/page'
import { after } from '../../base/timer'
import { isCommand } from '../../core/middleware/binding'
import { listen } from '../../core/middleware/listeners'
import { changedKeys, rowsOf } from '../../core/status/table'
import { latestSlice } from '../latestState'
import { takePart } from '../parts'
import { unsavedOf } from '../saver'
import { remove, write, writeAll, type PageStorage } from './pageStorage'
import { dropOthers } from './takeOver'

/** Milliseconds from a change to its write. The changes in between cost no write of their own. */
const WRITE_DELAY = 500

export type Subscribable = Pick<Store, 'subscribe'>

/**
 * Makes storage follow the store, until the returned function is called. That goes on after a watch
 * has stopped, because the store goes on saving. A clear or a reset is then taken for a logout, and
 * leaves the items for the user's return.
 */
export function follow(mine: PageStorage, store: Subscribable): () => void {
  const { saver, stored } = mine
  const { binding } = saver
  let slice = latestSlice(binding)
  let isOver = false
  let isInOwnAction = false

  const storedKeysIn = (scope: Scope): string[] =>
    [...stored.keys()].filter((key) => covers(scope, key))

  const logOut = (scope: Scope): void => {
    for (const key of storedKeysIn(scope)) stored.delete(key)
    mine.clearedSinceStop.add(scope)
  }

  // It goes by the state and not by actions, because any action may reset the slice.
  const onState = (): void => {
    const before = slice
    slice = latestSlice(binding)
    // Redux still calls a subscriber that an earlier one has removed. By then the changes in the slice
    // may be the next user's, and must not be written under this `storageKey`.
    if (isOver || slice === before) return
    if (mine.phase === 'stopped' && isReset()) logOut(undefined)
    for (const key of changedKeys(before, slice)) if (covers(saver.key, key)) onChange(key)
  }

  /** Only a dispatch gives an entry a `requestId`, so a slice that is new or restored has none. */
  const isReset = (): boolean => !isInOwnAction && !rowsOf(slice).some(([, it]) => it.requestId)

  const onChange = (key: string): void => {
    const last = stored.get(key)
    const unsaved = unsavedOf(saver, key)
    // A part of what is stored has been saved or dropped. After a crash it would be sent again, perhaps
    // over a newer value, so this write cannot wait.
    const isBehind = last && (unsaved === undefined || !saver.continues(last.unsaved, unsaved))
    if (mine.phase === 'stopped') {
      if (last) write(mine, key)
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
    for (const key of storedKeysIn(scope)) remove(mine, key)
    if (mine.phase !== 'stopped') dropOthers(mine, scope)
  }

  const before = (action: UnknownAction): void => {
    // A subscriber ahead of `onState` may answer a reset with the next user's edit, which would hide the reset.
    if (mine.phase === 'stopped') onState()
    isInOwnAction = action.type.startsWith('keepLatest/') || isCommand(action)
    const key = saver.discardedBy?.(action)
    if (key !== undefined) removeScope(key)
  }

  const stops = [
    store.subscribe(onState),
    listen(binding, { before, after: () => (isInOwnAction = false) }),
    takePart(binding, {
      isStorage: true,
      onClear: (scope) => {
        if (mine.phase === 'stopped') logOut(scope)
        else removeScope(scope)
      },
    }),
  ]
  return () => {
    isOver = true
    for (const stop of stops) stop()
  }
}
