// The object under `useDraft`, for one record. It knows no React.

import { isPlainObject, type Action } from '@reduxjs/toolkit'
import type { SkipToken } from '@reduxjs/toolkit/query'
import { checkFields, checkLimit, ensure } from '../../base/checks'
import { isShallowEqual } from '../../base/equal'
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
import { warnOfUnseenEdit } from './warnings'

/** What `useDraft` takes. */
export interface UseDraftOptions<Initial> {
  /**
   * A record that the app already has, such as a list's row. It is shown, and can be edited, until the
   * draft's own has loaded. A field that it lacks counts as empty. Default: none.
   */
  initial?: Initial | undefined
  /**
   * Milliseconds after the last hook has left the record until it is dropped from the store. One that
   * is busy, or has edits, is kept until that is over. Default: off.
   */
  forgetAfter?: number | false | undefined
}

/** Takes a field, or else applies to all. As an `onClick` it gets an event, which counts as no field. */
type ForField<Value> = (field?: (keyof Value & string) | { preventDefault: () => void }) => void

/**
 * What `useDraft` returns. Its functions keep their identity for as long as the id does, and all but
 * `edit` can be an `onClick` as they are.
 */
export interface UseDraftResult<Value, Shown = Value> extends Omit<DraftView<Value>, 'value'> {
  /** What to show: the server's record, or else `initial`, with the edits over it. `undefined` with neither. */
  value: Shown | undefined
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

interface EditorOptions {
  initial: Fields | undefined
  forgetAfter: number | false
}

export function toEditorOptions(options: UseDraftOptions<unknown> = {}): EditorOptions {
  const { initial, forgetAfter = false } = checkFields(options, "useDraft's options", {
    initial: (value, name) => {
      ensure(value === null || isPlainObject(value), name, 'a plain object', value)
      return value ?? undefined
    },
    forgetAfter: checkLimit,
  }) as Partial<EditorOptions>
  return { initial, forgetAfter }
}

interface Editor {
  listen: (listener: Listener) => (() => void) | undefined
  select: (state: StateWithRequests, initial: Fields | undefined) => UseDraftResult<Fields>
  /** Takes the options of the render that is on screen. */
  commit: (options: EditorOptions) => void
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
  let committed: EditorOptions = { initial: undefined, forgetAfter: false }
  let lastShown: Fields | undefined

  /** It keeps its identity, though the app may make `initial` anew in each render. */
  const showInitial = (state: StateWithRequests, initial: Fields): Fields => {
    const shown = draft.selectShown(state, id, initial)
    return lastShown && isShallowEqual(shown, lastShown) ? lastShown : (lastShown = shown)
  }

  const send = (create: () => Action): unknown => target && store.dispatch(create())
  const forField = (create: AnyDraft['discard']) => (field: unknown) =>
    void send(() => create(id, typeof field === 'object' ? undefined : (field as string)))
  const controls = {
    edit: (changes: Fields) => {
      const { initial } = committed
      if (process.env.NODE_ENV !== 'production' && target && !initial) {
        if (!creator.select(store.getState(), id).base) warnOfUnseenEdit(store, draft.name)
      }
      send(() => draft.edit(id, changes, initial))
    },
    saveNow: async () => (await send(() => creator.saveNow(id))) === true,
    keepMine: forField(creator.keepMine),
    keepTheirs: forField(creator.keepTheirs),
    discard: forField(creator.discard),
    reload: () => void send(() => creator.load(id)),
  }

  return {
    listen: (listener) => target && observe(store, target.key).listen(listener),
    commit: (options) => {
      committed = options
    },
    select: (state, initial) => {
      // A store that lacks the slice gets its error on subscribing.
      const canSelect = target && state.keepLatest
      const view = canSelect ? creator.select(state, id) : idleView
      const value = view.value ?? (canSelect && initial && showInitial(state, initial))
      // The first render comes before the effect that loads. It shows `loading`, not an earlier mount's failure.
      const willLoad =
        target && !isMounted && !findObserved(store, target.key)?.hasAbandonedRun(target)
      const status = willLoad && !view.base && ({ status: 'loading', error: undefined } as const)
      return { ...view, value, ...status, ...controls }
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
      // `ObservedKey` does not refetch a busy key. But a waiting save makes it busy too, and brings no news
      // of other people's changes, so load beside that.
      const unwatch = watchPage((event) => {
        const entry = entryAt(target)
        const isLoading = detailsOf(entry, target.name)?.open
        if (refetchesOn(event, options) && isPending(entry) && !isLoading) subscription.run()
      })
      return () => {
        withBinding(store.dispatch, (binding) => editorsIn(binding).delete(shown))
        unwatch()
        // The time begins only now, so it is the last render's `forgetAfter` that counts.
        observed.update(
          subscription,
          target,
          { ...options, forgetAfter: committed.forgetAfter },
          false,
        )
        observed.unsubscribe(subscription)
      }
    },
  }
}
