// Where a draft is in `requestsSlice`. Only the server's record is in the slice's JSON.

import type { RequestError } from '../../base/errors/errors'
import { own } from '../../base/own'
import { patch, patchDetails, resultsOf, withOtherData } from '../../core/status/patch'
import { detailsOf, type Details } from '../../core/status/entry'
import { isPausedIn } from '../../core/status/pauses'
import type { KeyEntry, RequestsState } from '../../core/status/state'
import { createCollector, get } from '../../core/status/table'
import type { UnsavedWork } from '../../delivery/saveStatus'
import type { UnsavedDraft } from './creator'
import { hasUnsent, tidy } from './rules/next'
import {
  blankState,
  changesOf,
  shownFields,
  type DraftId,
  type DraftState,
  type Fields,
} from './rules/state'
import { idleView, reuseIfEqual, viewOf, type DraftView } from './rules/view'

/** One record of one draft. */
export interface Address {
  name: string
  id: DraftId
  key: string
}

/** A pure function of the rules. */
export type Transition = (state: DraftState) => DraftState

/** The state with its view, which is made by the reducer so that it can reuse parts of the last. */
export interface StateAndView extends UnsavedWork {
  state: DraftState
  view: DraftView
}

/** It is under `unsaved` while there are edits, and otherwise under `saved`. */
type DraftDetails = Details & { saved?: StateAndView | undefined }

const pauseError: RequestError = { name: 'PauseError', message: 'Requests are paused' }

const restored = /* @__PURE__ */ new WeakMap<object, StateAndView>()
const pausedViews = /* @__PURE__ */ new WeakMap<DraftView, DraftView>()

export function draftIn(entry: KeyEntry | undefined, { name, id }: Address): StateAndView {
  const details: DraftDetails | undefined = detailsOf(entry, name)
  const draft = (details?.unsaved as StateAndView | undefined) ?? details?.saved
  if (draft?.state.base) return draft

  // A slice that was persisted, or sent by a server, has the record alone. It may be merged in late.
  const base = entry && (own(resultsOf(entry), name) as Fields | undefined)
  if (!base) return draft ?? { state: blankState(id), view: idleView }
  const source = draft ?? base
  const state = { ...(draft?.state ?? blankState(id)), base }
  if (!restored.has(source)) restored.set(source, { state, view: viewOf(state, false) })
  return restored.get(source) as StateAndView
}

export function changeEntry(entry: KeyEntry, address: Address, transition: Transition): KeyEntry {
  const { name } = address
  const last = draftIn(entry, address)
  const changed = transition(last.state)
  // A keystroke brings several actions, most of which change nothing.
  const isSame = changed === last.state && !!changed.base
  return withBase(isSame ? entry : withState(entry, name, tidy(changed), last), name, changed.base)
}

function withState(entry: KeyEntry, name: string, state: DraftState, last: StateAndView): KeyEntry {
  const isLoading = !!detailsOf(entry, `${name}/load`)?.open
  const view = viewOf(state, isLoading, last.view)
  const isRefused = view.conflicts.length + view.refusals.length > 0
  const draft: StateAndView = { state, view, isRefused, isDelayed: !!state.failures }
  const [unsaved, saved] = state.edits.size > 0 ? [draft] : [undefined, draft]
  return patchDetails(entry, name, { unsaved, saved } as Partial<DraftDetails>)
}

function withBase(entry: KeyEntry, name: string, data: Fields | undefined): KeyEntry {
  const { state } = entry
  const results = resultsOf(entry)
  // Another request may share the key. While the draft's record is unchanged, `data` stays that request's.
  if (data === state.data || (state.data && data === results[name])) return entry
  return withOtherData({ ...entry, state: patch(state, { data }), dataFrom: name }, results)
}

export function selectView(slice: RequestsState, address: Address): DraftView {
  const { state, view } = draftIn(get(slice, address.key), address)
  if (view.status !== 'saving' || !isPausedIn(slice, address.key) || !hasUnsent(state)) return view
  if (!pausedViews.has(view)) {
    pausedViews.set(view, { ...view, status: 'delayed', error: pauseError })
  }
  return pausedViews.get(view) as DraftView
}

export function selectShown(slice: RequestsState, address: Address, initial: Fields): Fields {
  return shownFields(draftIn(get(slice, address.key), address).state, initial)
}

export function createUnsavedSelector(
  name: string,
): (slice: RequestsState) => readonly UnsavedDraft<Fields>[] {
  const collect = createCollector((entry: KeyEntry, key) => {
    const draft = detailsOf(entry, name)?.unsaved as StateAndView | undefined
    return draft ? [{ key, id: draft.state.id, changes: changesOf(draft.state) }] : []
  })
  let last: readonly UnsavedDraft<Fields>[] = []
  return (slice) => {
    const list = collect(slice).map(({ key, id, changes }) => {
      return { id, changes, status: selectView(slice, { name, id, key }).status }
    })
    return (last = reuseIfEqual(list, last))
  }
}
