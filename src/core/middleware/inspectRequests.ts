import type { Scope } from '../../base/keys'
import { waitOf } from '../../base/scheduler/inspect'
import { toPayload } from '../actions/control'
import type { InspectAction, OpenRequest } from '../actions/inspect'
import { withCommand, type Binding } from './binding'
import { jobsUnder } from './jobs'

/**
 * Makes `dispatch` return the open requests of a key and of every `key:…` under it, or of all
 * keys, with what each waits for. On each key the oldest is first. No reducer sees the action.
 *
 * @example
 * console.table(dispatch(inspectRequests('search')))
 */
export function inspectRequests(...key: [] | [key: string]): InspectAction {
  const payload = toPayload('inspectRequests', key)
  const action: InspectAction = { type: 'keepLatest/inspectRequests', payload }
  return withCommand(action, (binding) => openRequests(binding, payload.key))
}

export function openRequests(binding: Binding, scope: Scope): OpenRequest[] {
  return jobsUnder(binding, scope).map((job) => {
    const { key, definition, requestId, arg } = job
    return { key, name: definition.name, requestId, arg, waitingFor: waitOf(job) }
  })
}
