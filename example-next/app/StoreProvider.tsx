'use client'

import { useEffect, useState, type ReactNode } from 'react'
import { Provider } from 'react-redux'
import type { RequestsState } from 'redux-keep-latest'
import { watchUnsaved } from 'redux-keep-latest/autosave'
import { profile } from '../lib/requests'
import { makeStore } from '../lib/store'
import { UserId } from '../lib/useProfile'

type Props = { userId: string; saved: RequestsState; children: ReactNode }

export function StoreProvider({ userId, saved, children }: Props) {
  const [store] = useState(() => makeStore({ saved }))
  const [serverState] = useState(store.getState)

  useEffect(
    () =>
      watchUnsaved(store, {
        saves: [profile],
        storage: localStorage,
        storageKey: `unsaved:${userId}`,
      }),
    [store, userId],
  )

  return (
    <Provider store={store} serverState={serverState}>
      <UserId value={userId}>{children}</UserId>
    </Provider>
  )
}
