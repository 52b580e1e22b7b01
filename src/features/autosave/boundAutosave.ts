import type { Binding } from '../../core/middleware/binding'
import type { RequestJob } from '../../core/middleware/extension'
import { jobsOn } from '../../core/middleware/jobs'
import type { Definition } from '../../core/request/definition'
import type { Merger } from './merge'
import { unsavedOf } from '../../delivery/saver'
import type { Unsaved } from './unsaved'

/** An autosave, as this folder sees it. */
export interface Autosave extends Merger {
  definition: Definition
  name: string
  key: string
  keyOf: (change: unknown) => string
}

/** An autosave in one store. */
export interface BoundAutosave extends Autosave {
  binding: Binding
}

export function unsavedOn(bound: BoundAutosave, key: string): Unsaved | undefined {
  return unsavedOf(bound, key) as Unsaved | undefined
}

/** The save's own open requests on a key, the oldest first. */
export function savesOn({ binding, name }: BoundAutosave, key: string): RequestJob[] {
  return jobsOn(binding, key).filter(({ lane }) => lane === name)
}
