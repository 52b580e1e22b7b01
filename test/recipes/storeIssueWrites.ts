// storeIssueWrites.ts
import type { Store } from '@reduxjs/toolkit'
import { watchUnsaved } from 'redux-keep-latest/autosave'
import { patchIssue } from './patchIssue'

export function storeIssueWrites(store: Store, userId: string) {
  const storageKey = `unsaved:${userId}`
  return watchUnsaved(store, { saves: [patchIssue], storage: localStorage, storageKey })
}
