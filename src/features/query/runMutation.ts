import { FinalError } from '../../base/run/events'
import { watchSignal } from '../../base/run/signal'
import type { Write } from '../writes/write'
import type { QueryCache } from './cache'
import { toFailure } from './failure'
import { tagsInvalidatedBy } from './internals'
import type { Mutation } from './traffic'

/**
 * The promise settles with the mutation's last action, and not with RTK Query's own promise, so that a
 * write is over before the refetch for its tags can have an answer.
 *
 * @param write The write that has nothing left to do once the mutation has ended.
 */
export function runMutation(
  { link, traffic, answeredAt }: QueryCache,
  name: string,
  arg: unknown,
  signal: AbortSignal,
  write: Write | undefined,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const mutation: Mutation = {
      onEnd: (action) => {
        stopWatching()
        if (action.meta.requestStatus === 'fulfilled') resolve(action.payload)
        // After a logout, a retry would go out as the next user.
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- It wraps an Error.
        else reject(mutation.isReset ? resetError(name) : toFailure(action))
        if (!write || signal.aborted) return
        answeredAt.set(write, traffic.now())
        traffic.delayedTags.push(...tagsInvalidatedBy(link.api, action))
      },
    }
    const run = link.initiate(name, arg, { track: false })
    traffic.mutations.set(run.requestId, mutation)
    const stopWatching = watchSignal(signal, run.abort)
    if (signal.aborted) run.abort()
  })
}

function resetError(name: string): FinalError {
  const error = new Error(`resetApiState aborted "${name}", which the server may have applied`)
  return new FinalError(Object.assign(error, { name: 'AbortError' }))
}
