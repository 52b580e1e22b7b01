// useStoredEdits.ts
import { useEffect } from 'react'
import { useStore } from 'react-redux'
import { watchUnsaved } from 'redux-keep-latest/autosave'
import { settings } from './Settings'

export function useStoredEdits(userId: string) {
  const store = useStore()
  useEffect(() => {
    const storageKey = `unsaved:${userId}`
    return watchUnsaved(store, { saves: [settings], storage: localStorage, storageKey })
  }, [store, userId])
}
