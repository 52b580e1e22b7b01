export { createAutosave } from './features/autosave/createAutosave'
export type {
  AutosaveCreator,
  AutosaveOptions,
  CreateAutosave,
} from './features/autosave/createAutosave'
export type { Merge } from './features/autosave/merge'
export { watchAutosaves, watchUnsaved } from './delivery/watch/watchUnsaved'
export type { StoredChange, WatchOptions } from './delivery/watch/options'
export { createDraft } from './features/drafts/createDraft'
export type {
  CreateDraft,
  DraftAction,
  DraftChanges,
  DraftCreator,
  DraftOptions,
  DraftSave,
  UnsavedDraft,
} from './features/drafts/creator'
export type { Conflict, DraftStatus, DraftView, Refusal } from './features/drafts/rules/view'
export { selectHasUnsaved } from './delivery/saveStatus'
