import { isPlainObject } from '@reduxjs/toolkit'
import {
  checkBoolean,
  checkDuration,
  checkFields,
  checkFunction,
  checkLimit,
} from '../../base/checks'
import { checkString, ensure } from '../../base/checks'
import { joinKey } from '../../base/keys'
import { withCommand } from '../../core/middleware/binding'
import { toRefreshedKeys } from '../../core/request/refreshes'
import { refuseHedged } from '../../core/request/refuseHedged'
import { updateEntry, withReducer } from '../../core/status/actions'
import { selectSlice } from '../../core/status/selectors'
import { requireSlice } from '../../core/status/setup'
import type { StateWithRequests } from '../../core/status/state'
import { WATCHABLE, type Watchable } from '../../delivery/saver'
import { bindRecord, stateOf, storageOf, type BoundRecord, type Draft } from './boundRecord'
import { checkChanges } from './checkValues'
import { DRAFT, type CreateDraft, type DraftAction, type DraftOptions } from './creator'
import { checkUnchanged, noteContents } from './devChecks'
import { afterEdit, awaitSave, review } from './driver'
import { createLoad, createSave } from './requests'
import { discard, edit, keepMine, keepTheirs, saveNow } from './rules/editing'
import { TRUST_FOR } from './rules/next'
import { filterFields, shownFields, type DraftId, type Fields } from './rules/state'
import {
  changeEntry,
  createUnsavedSelector,
  selectShown,
  selectView,
  type Transition,
} from './slice'
import { toSaver } from './toSaver'

function defineDraft(name: string, options: DraftOptions<Fields>): unknown {
  if (process.env.NODE_ENV !== 'production') check(name, options)
  refuseHedged(options.save, `${name}.save`)
  const { debounce = 1000, maxWait = 5000, timeout = 30_000, confirmLeave = true } = options
  const { trustFor = TRUST_FOR } = options

  const addressOf: Draft['addressOf'] = (id) => {
    const ok = typeof id === 'string' || Number.isFinite(id)
    ensure(ok, `The id of ${name}`, 'a string or a number', id)
    return { name, id, key: joinKey(name, id) }
  }
  const loadFor: Draft['loadFor'] = (cause, id) => {
    const action = draft.load(addressOf(id).id)
    return { ...action, meta: { ...action.meta, cause } }
  }
  const refreshedKeys = toRefreshedKeys(options.refreshes, name)
  const draft = { name, confirmLeave, trustFor, addressOf, loadFor, refreshedKeys } as Draft
  draft.load = createLoad(draft, options.load, timeout)
  draft.save = createSave(draft, options.save, { debounce, maxWait, timeout })

  /** An action that makes its change in the reducer, and has the driver see to what follows. */
  const command = (
    verb: string,
    details: { id: DraftId; changes?: Fields; field?: string | undefined },
    transition: Transition,
    follow: (bound: BoundRecord) => unknown = review,
  ): DraftAction => {
    const address = addressOf(details.id)
    const { id, key } = address
    const action = withReducer(
      { type: `${name}/${verb}`, payload: { ...details, key } },
      (entries) => updateEntry(entries, key, (entry) => changeEntry(entry, address, transition)),
    )
    return withCommand(action, (binding, passOn) => {
      requireSlice(binding.store)
      const bound = bindRecord(draft, binding, id)
      if (process.env.NODE_ENV !== 'production' && details.changes) {
        checkUnchanged(name, shownFields(stateOf(bound)), Object.keys(details.changes))
        noteContents(details.changes)
      }
      // An edit is made on the value that its author sees. Another page's stored edit would change that
      // value, so `afterEdit` restores those only once this edit is in.
      if (verb === 'edit') storageOf(bound)?.dropTaken(key)
      else storageOf(bound)?.beforeEdit(key)
      let result: unknown
      try {
        result = passOn()
      } finally {
        // If it was a subscriber that threw, the store has the change, and it must still be saved.
        result = follow(bound) ?? result
      }
      return result
    })
  }

  draft.edit = (id, given, initial) => {
    ensure(isPlainObject(given), `The changes of ${name}.edit`, 'a plain object', given)
    const changes = filterFields(given, (value) => value !== undefined)
    checkChanges(changes, `${name}.edit`)
    const now = Date.now()
    return command(
      'edit',
      { id, changes },
      (state) => edit(state, changes, now, initial),
      afterEdit,
    )
  }
  draft.selectShown = (state, id, initial) =>
    selectShown(selectSlice(state), addressOf(id), initial)

  const forField = (verb: string, transition: typeof discard) => (id: DraftId, field?: string) => {
    if (process.env.NODE_ENV !== 'production' && field !== undefined)
      checkString(field, `The field of ${name}.${verb}`)
    return command(verb, { id, field }, (state) => transition(state, field))
  }
  const selectUnsaved = createUnsavedSelector(name)

  return {
    [DRAFT]: draft,
    [WATCHABLE]: { name, bind: (binding) => toSaver(draft, binding) } satisfies Watchable,
    key: name,
    keyOf: (id: DraftId) => addressOf(id).key,
    load: (id: DraftId) => loadFor('reload', id),
    edit: (id: DraftId, changes: Fields) => draft.edit(id, changes),
    saveNow: (id: DraftId) => command('saveNow', { id }, saveNow, awaitSave),
    keepMine: forField('keepMine', keepMine),
    keepTheirs: forField('keepTheirs', keepTheirs),
    discard: forField('discard', discard),
    select: (state: StateWithRequests, id: DraftId) =>
      selectView(selectSlice(state), addressOf(id)),
    selectUnsaved: (state: StateWithRequests) => selectUnsaved(selectSlice(state)),
  }
}

function check(name: string, options: DraftOptions<Fields>): void {
  checkString(name, "A draft's name")
  checkFields(options, name, {
    load: checkFunction,
    save: checkFunction,
    debounce: checkDuration,
    maxWait: checkLimit,
    timeout: (value, subject) => checkLimit(value, subject, 1),
    trustFor: checkDuration,
    refreshes: () => undefined,
    confirmLeave: checkBoolean,
  })
  checkFunction(options.load, `${name}.load`)
  checkFunction(options.save, `${name}.save`)
}

/** Defines a record that saves itself, for `useDraft`. */
export const createDraft = /* @__PURE__ */ Object.assign(defineDraft, {
  withTypes: () => defineDraft,
}) as CreateDraft
