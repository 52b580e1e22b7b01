import type { ExtendedDefinition, Extension, RequestJob } from '../../core/middleware/extension'
import { requireSlice } from '../../core/status/setup'
import { bind, boundAutosaves } from './bind'
import { unsavedOn, type Autosave, type BoundAutosave } from './boundAutosave'
import { beginWait, reviewWait } from './retryAfter'
import { storages } from '../../delivery/saver'
import { reduceUnsaved, type ChangeMeta, type Unsaved } from './unsaved'
import { expectNewState, warnOfMixedRecords } from './warnings'

/** Tells the middleware and the slice what makes a request an autosave. */
export function setExtension(autosave: Autosave): void {
  const definition: ExtendedDefinition = autosave.definition
  definition.fixedSettings = { policy: 'keepLatest', preemptAfter: false, overtakeAfter: false }
  definition.lane = autosave.name
  definition.reduceUnsaved = (unsaved, action) =>
    reduceUnsaved(autosave, unsaved as Unsaved | undefined, action)
  definition.extension = toExtension(autosave)
}

function toExtension(autosave: Autosave): Extension {
  const boundFor = ({ binding }: RequestJob): BoundAutosave =>
    boundAutosaves.get({ binding, name: autosave.name, key: autosave.key }) as BoundAutosave
  const unsavedFor = (job: RequestJob): Unsaved | undefined => unsavedOn(boundFor(job), job.key)

  return {
    dispatch: (binding, action, submit) => {
      const { key, arg } = action.meta
      requireSlice(binding.store)
      autosave.check(arg)
      const bound = bind(autosave, binding)
      if ((action.meta as ChangeMeta).replay !== 'stored') storages.get(bound)?.beforeEdit(key)
      if (process.env.NODE_ENV !== 'production') {
        warnOfMixedRecords(bound, unsavedOn(bound, key)?.all.change, arg)
      }
      return submit()
    },
    isUnwanted: (job) => {
      const unsaved = unsavedFor(job)
      // Once started it keeps its argument, which may since have been dropped, or sent by another.
      return job.isStarted ? unsaved?.carrier !== job.requestId : !unsaved
    },
    isBlocked: (job) => {
      const bound = boundFor(job)
      return !job.isStarted && (bound.waits.has(job.key) || !!storages.get(bound)?.isRestoring())
    },
    argAtStart: (job) => {
      storages.get(boundFor(job))?.beforeSave(job.key)
      return unsavedFor(job)?.all.change
    },
    send: (job, action, send) => {
      const [bound, { key }] = [boundFor(job), job]
      const stage = action.meta.keepLatest
      if ('error' in action) beginWait(bound, key, action.error)
      reviewWait(bound, key)

      const check = process.env.NODE_ENV !== 'production' && expectNewState(bound)
      const added: ChangeMeta = stage === 'pending' ? { upTo: unsavedFor(job)?.all.last } : {}
      send(Object.assign({}, action, { meta: { ...action.meta, ...added } }))
      if (check && stage !== 'progress' && stage !== 'retrying') check()
    },
  }
}
