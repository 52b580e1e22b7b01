import { useMemo, useState } from 'react'
import { useStore } from 'react-redux'
import { checkString } from '../../../base/checks'
import type { StateWithRequests } from '../../../core/status/state'
import type { FailedWrite, OpenWrite } from '../../../delivery/listedWrites'
import { summarize, type SaveStatus } from '../../../delivery/saveStatus'
import type { Listener } from '../../hooks/observedKey'
import { useObserved } from '../../hooks/react/useObserved'
import { Tracker } from '../../hooks/tracker'
import { controlledListsIn, type FailureControls, type OpenControls } from '../withControls'

/** What `selectSaveStatus` gives, with functions on each write. */
export interface UseSaveStatusResult extends SaveStatus {
  open: (OpenWrite & OpenControls)[]
  failed: (FailedWrite & FailureControls & { name: string })[]
}

/**
 * Says whether all is saved in the app, or on a key and every `key:…` under it. It covers drafts,
 * autosaves, and the writes that are optimistic, stored or have `creates`.
 *
 * @example
 * const { status, failed } = useSaveStatus()
 */
export function useSaveStatus(key?: string): UseSaveStatusResult {
  if (key !== undefined) checkString(key, 'The key of useSaveStatus')
  const store = useStore<StateWithRequests>()
  const [tracker] = useState(() => new Tracker<UseSaveStatusResult>())
  const observer = useMemo(() => {
    const lists = controlledListsIn(store)
    return {
      tracker,
      listen: (listener: Listener) =>
        store.subscribe(() => {
          listener(false)
        }),
      // A store that lacks the slice gets its error on subscribing.
      select: ({ keepLatest = { version: 1, keys: {} } }: StateWithRequests) => {
        const { status, open, failed } = summarize(keepLatest, key)
        return { status, open: lists.open(open), failed: lists.failedWithNames(failed) }
      },
    }
  }, [tracker, store, key])
  return useObserved(store, observer)
}
