// What makes a request an autosave.

import type { LifecycleAction } from '../../core/actions/lifecycle'
import type { Binding } from '../../core/middleware/binding'
import type { Extension, RequestJob } from '../../core/middleware/extension'
import { updateEntry, withReducer, type Entries } from '../../core/status/actions'
import { requireSlice } from '../../core/status/setup'
import { withUnsaved } from '../../core/status/unsaved'
import { takePart } from '../../delivery/parts'
import { perSaver, storages } from '../../delivery/saver'
import { unsavedOn, type Autosave, type BoundAutosave } from './boundAutosave'
import { clear } from './drop'
import { reduceUnsaved, type ChangeMeta, type Unsaved } from './unsaved'
import { expectNewState, warnOfMixedRecords } from './warnings'

const boundAutosaves = /* @__PURE__ */ perSaver<BoundAutosave>()

/**
 * Sets an autosave up in a store. One name and key always give the same object, so an autosave that
 * a hot reload defines anew takes over from the old one.
 */
export function bind(autosave: Autosave, binding: Binding): BoundAutosave {
  const known = boundAutosaves.get({ binding, name: autosave.name, key: autosave.key })
  if (known) return Object.assign(known, autosave)

  const bound: BoundAutosave = { ...autosave, binding }
  boundAutosaves.set(bound, bound)
  takePart(binding, {
    onClear: (scope) => {
      clear(bound, scope)
    },
  })
  return bound
}

export function toExtension(autosave: Autosave): Extension {
  const { name } = autosave
  const boundFor = ({ binding }: RequestJob): BoundAutosave =>
    boundAutosaves.get({ binding, name, key: autosave.key }) as BoundAutosave
  const unsavedFor = (job: RequestJob): Unsaved | undefined => unsavedOn(boundFor(job), job.key)
  const reduce = (entries: Entries, action: LifecycleAction): Entries =>
    updateEntry(entries, action.meta.key, (entry) =>
      withUnsaved(entry, name, (unsaved) =>
        reduceUnsaved(autosave, unsaved as Unsaved | undefined, action),
      ),
    )

  return {
    fixedSettings: { policy: 'keepLatest', preemptAfter: false, overtakeAfter: false },
    lane: name,
    role: 'save',
    dispatch: (binding, action, submit) => {
      const { key, arg } = action.meta
      requireSlice(binding.store)
      autosave.check(arg)
      const bound = bind(autosave, binding)
      if ((action.meta as ChangeMeta).replay !== 'stored') storages.get(bound)?.beforeEdit(key)
      if (process.env.NODE_ENV !== 'production') {
        warnOfMixedRecords(bound, unsavedOn(bound, key)?.all.change, arg)
      }
      return submit(action)
    },
    isUnwanted: (job) => {
      const unsaved = unsavedFor(job)
      // Once started it keeps its argument, which may since have been dropped, or sent by another.
      return job.isStarted ? unsaved?.carrier !== job.requestId : !unsaved
    },
    blockedBy: (job) => !job.isStarted && storages.get(boundFor(job))?.isRestoring() && 'pause',
    argAtStart: (job) => {
      storages.get(boundFor(job))?.beforeSave(job.key)
      return unsavedFor(job)?.all.change
    },
    send: (job, action, send) => {
      const stage = action.meta.keepLatest
      const check = process.env.NODE_ENV !== 'production' && expectNewState(boundFor(job))
      const added: ChangeMeta = stage === 'pending' ? { upTo: unsavedFor(job)?.all.last } : {}
      send(withReducer(Object.assign({}, action, { meta: { ...action.meta, ...added } }), reduce))
      if (check && stage !== 'progress' && stage !== 'retrying') check()
    },
  }
}
