// The object under `useDraft`, for one record. It knows no React.

import type { Action } from '@reduxjs/toolkit'
import type { SkipToken } from '@reduxjs/toolkit/query'
import { ensure } from '../../base/checks'
import { watchPage } from '../../base/page'
import { withBinding } from '../../core/middleware/binding'
import { detailsOf, isPending } from '../../core/status/entry'
import type { StateWithRequests } from '../../core/status/state'
import type { Listener } from '../hooks/observedKey'
import { defaultOptions, refetchesOn } from '../hooks/options'
import { findObserved, observe } from '../hooks/registry'
import { skipToken } from '../hooks/skipToken'
import { entryAt, type AnyRequest, type ObservedStore, type Target } from '../hooks/target'
import type { Draft } from './boundRecord'
import { DRAFT, type DraftChanges, type DraftCreator } from './creator'
import { editorsIn } from './editors'
import type { DraftId, Fields } from './rules/state'
import { idleView, type DraftView } from './rules/view'

/** Takes a field, or else applies to all. As an `onClick` it gets an event, which counts as no field. */
type ForField<Value> = (field?: (keyof Value & string) | { preventDefault: () => void }) => void

/**
 * What `useDraft` returns. Its functions keep their identity for as long as the id does, and all but
 * `edit` can be an `onClick` as they are.
 */
export interface UseDraftResult<Value> extends DraftView<Value> {
  /**
   * Shows the changes at once, and saves them after the debounce. A field that is `undefined`, or has
   * the value that shows, is ignored.
   */
  edit: (changes: DraftChanges<Value>) => void
  /**
   * Skips the waits, tries refused edits too, and resolves to whether all is saved. It never rejects,
   * and does not wait out a failure or a pause.
   *
   * @example
   * if (await saveNow()) publish()
   */
  saveNow: () => Promise<boolean>
  /** Settles the conflict of a field, or all conflicts, by saving the edit over the server's value. */
  keepMine: ForField<Value>
  /** Settles the conflict of a field, or all conflicts, by dropping the edit. */
  keepTheirs: ForField<Value>
  /** Drops the edit of a field, or all edits. A save that is running still finishes. */
  discard: ForField<Value>
  /** Loads the record again, and compares the edits with it. */
  reload: () => void
}

export type AnyDraft = DraftCreator<Fields> & { [DRAFT]: Draft }

interface Editor {
  listen: (listener: Listener) => (() => void) | undefined
  select: (state: StateWithRequests) => UseDraftResult<Fields>
  /** Loads, and has the key load again when that is due, until what it returns is called. */
  mount: () => (() => void) | undefined
}

export function createEditor(
  store: ObservedStore,
  creator: AnyDraft,
  given: DraftId | SkipToken,
): Editor {
  if (process.env.NODE_ENV !== 'production') {
    const isDraft = DRAFT in Object(creator)
    ensure(isDraft, "useDraft's first argument", 'what createDraft returns', creator)
  }
  const draft = creator[DRAFT]
  const id = given as DraftId
  const target: Target | undefined =
    given === skipToken
      ? undefined
      : {
          store,
          key: creator.keyOf(id),
          name: `${draft.name}/load`,
          request: draft.load as AnyRequest,
          arg: id,
        }
  let isMounted = false

  const send = (create: () => Action): unknown => target && store.dispatch(create())
  const forField = (create: AnyDraft['discard']) => (field: unknown) =>
    void send(() => create(id, typeof field === 'object' ? undefined : (field as string)))
  const controls = {
    edit: (changes: Fields) => void send(() => creator.edit(id, changes)),
    saveNow: async () => (await send(() => creator.saveNow(id))) === true,
    keepMine: forField(creator.keepMine),
    keepTheirs: forField(creator.keepTheirs),
    discard: forField(creator.discard),
    reload: () => void send(() => creator.load(id)),
  }

  return {
    listen: (listener) => target && observe(store, target.key).listen(listener),
    select: (state) => {
      // A store that lacks the slice gets its error on subscribing.
      const view = target && state.keepLatest ? creator.select(state, id) : idleView
      // The effect that loads comes after the render, which must not show the old outcome.
      const willLoad =
        target && !isMounted && !findObserved(store, target.key)?.hasAbandonedRun(target)
      const status = willLoad && !view.base && ({ status: 'loading', error: undefined } as const)
      return { ...view, ...status, ...controls }
    },
    mount: () => {
      if (!target) return undefined
      const shown = { name: draft.name, key: target.key }
      withBinding(store.dispatch, (binding) => editorsIn(binding).add(shown))
      const observed = observe(store, target.key)
      const options = { ...defaultOptions, refetchOnFocus: true, refetchOnReconnect: true }
      const subscription = observed.subscribe(target, options)
      subscription.isFirstRunOpen = isMounted = true
      observed.update(subscription, target, options, false)
      if (!observed.takeAbandonedRun(target)) store.dispatch(draft.loadFor('mount', id))
      // The key runs nothing on a return while it is busy, but a save tells nothing of others' changes.
      const unwatch = watchPage((event) => {
        const entry = entryAt(target)
        const isLoading = detailsOf(entry, target.name)?.open
        if (refetchesOn(event, options) && isPending(entry) && !isLoading) subscription.run()
      })
      return () => {
        withBinding(store.dispatch, (binding) => editorsIn(binding).delete(shown))
        unwatch()
        observed.unsubscribe(subscription)
      }
    },
  }
}
