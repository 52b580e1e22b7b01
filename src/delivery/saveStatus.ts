// One answer over all kinds of unsaved work.

import { checkString } from '../base/checks'
import { covers, type Scope } from '../base/keys'
import { remember } from '../base/remember'
import { allDetails } from '../core/status/entry'
import { isPausedIn } from '../core/status/pauses'
import { selectSlice } from '../core/status/selectors'
import type { KeyEntry, RequestsState, StateWithRequests } from '../core/status/state'
import { createCollector } from '../core/status/table'
import {
  collectWrites,
  createMapper,
  createSorter,
  toFailedWrite,
  toOpenWrite,
} from './listedWrites'
import type { FailedWrite, ListedWrite, ListName, OpenWrite } from './listedWrites'

/** What each kind says of the `Details.unsaved` that it keeps. */
export interface UnsavedWork {
  /** Some of it will not be saved unless the user acts. */
  isRefused?: boolean
  /** The last try to save it has failed or was aborted. */
  isDelayed?: boolean | undefined
}

/** Where the unsaved writes, drafts and autosaves of an app, or of a scope of keys, stand. */
export interface SaveStatus {
  /**
   * The first that applies of:
   *
   * - `failed`: the user must act on a failed write, or on a refused or conflicting edit.
   * - `delayed`: something is paused or offline, or its last attempt has failed.
   * - `saving`
   * - `saved`
   */
  status: 'failed' | 'delayed' | 'saving' | 'saved'
  /** The unsaved writes that are open, in the order of their dispatch. */
  open: OpenWrite[]
  /** The unsaved writes that have failed, in that order too. */
  failed: (FailedWrite & { name: string })[]
}

const collectWork = /* @__PURE__ */ createCollector((entry: KeyEntry, key) =>
  allDetails(entry).flatMap(({ unsaved }) =>
    unsaved === undefined ? [] : [{ key, work: unsaved as UnsavedWork }],
  ),
)

function unsavedWrites(slice: RequestsState, list: ListName, scope: Scope): ListedWrite[] {
  return collectWrites[list](slice).filter(({ isUnsaved, key }) => isUnsaved && covers(scope, key))
}

function statusOf(slice: RequestsState, scope: Scope): SaveStatus['status'] {
  const kept = collectWork(slice).filter(({ key }) => covers(scope, key))
  const open = unsavedWrites(slice, 'openWrites', scope)
  if (
    kept.some(({ work }) => work.isRefused) ||
    unsavedWrites(slice, 'failedWrites', scope).length > 0
  )
    return 'failed'
  const isDelayed =
    kept.some(({ key, work }) => !!work.isDelayed || isPausedIn(slice, key)) ||
    open.some(({ key, error, isDelayed }) => isDelayed || !!error || isPausedIn(slice, key))
  if (isDelayed) return 'delayed'
  return kept.length + open.length > 0 ? 'saving' : 'saved'
}

interface Summary {
  status: SaveStatus['status']
  open: ListedWrite[]
  failed: ListedWrite[]
}

/** Beyond so many scopes the sorters are dropped, which costs each of them one new list. */
const MAX_SCOPES = 1000
const sorters = /* @__PURE__ */ new Map<Scope, ReturnType<typeof createSorter>>()

/** For each pair of lists, the summary that has them with each status. */
const summariesOf = /* @__PURE__ */ remember<
  ListedWrite[],
  (failed: ListedWrite[]) => Map<string, Summary>
>(() => remember(() => new Map()))
const summariesIn = /* @__PURE__ */ remember<RequestsState, Map<Scope, Summary>>(() => new Map())

/** It is the same object until one of its fields changes. */
export function summarize(slice: RequestsState, scope: Scope): Summary {
  const known = summariesIn(slice).get(scope)
  if (known) return known

  if (sorters.size > MAX_SCOPES) sorters.clear()
  const sort = sorters.get(scope) ?? createSorter()
  sorters.set(scope, sort)
  const open = sort(unsavedWrites(slice, 'openWrites', scope))
  const failed = sort(unsavedWrites(slice, 'failedWrites', scope))
  const status = statusOf(slice, scope)

  const byStatus = summariesOf(open)(failed)
  const summary = byStatus.get(status) ?? { status, open, failed }
  byStatus.set(status, summary)
  summariesIn(slice).set(scope, summary)
  return summary
}

const toOpen = /* @__PURE__ */ createMapper(toOpenWrite)
const toFailed = /* @__PURE__ */ createMapper((write) => ({
  ...toFailedWrite(write),
  name: write.name,
}))
const toSaveStatus = /* @__PURE__ */ remember(({ status, open, failed }: Summary): SaveStatus => ({
  status,
  open: toOpen(open),
  failed: toFailed(failed),
}))

/**
 * Whether all is saved on a key and on every `key:…` under it, or with no key in the whole app. A write
 * counts if it is optimistic, stored or has `creates`. It is the same object until a field changes.
 */
export function selectSaveStatus(state: StateWithRequests, key?: string): SaveStatus {
  if (key !== undefined) checkString(key, 'The key of selectSaveStatus')
  return toSaveStatus(summarize(selectSlice(state), key))
}

/**
 * Whether a key, or any `key:…` under it, has unsaved writes or unsaved changes of a draft or an
 * autosave. With no key, whether any has. Those that are on their way, failed or in conflict count.
 */
export function selectHasUnsaved(state: StateWithRequests, key?: string): boolean {
  if (key !== undefined) checkString(key, 'The key of selectHasUnsaved')
  return statusOf(selectSlice(state), key) !== 'saved'
}
