import type { RequestError } from '../../base/errors/errors'
import { isClosing, type ClosingAction, type LifecycleAction } from '../../core/actions/lifecycle'
import { bindingOf } from '../../core/middleware/binding'
import type { RequestJob } from '../../core/middleware/extension'
import { detailsOf, findEntry } from '../../core/status/entry'
import type { RequestState, StateWithRequests } from '../../core/status/state'
import type { FailedWrite, OpenWrite } from '../../delivery/listedWrites'
import type { Listener } from '../hooks/observedKey'
import type { ObservedStore } from '../hooks/target'
import { Tracker } from '../hooks/tracker'
import { localIdOf } from './creators'
import { failureOf } from './ending'
import type { Id } from './ids'
import type { WriteDetails } from './publish'
import { selectListed } from './selectListed'
import { controlledListsIn, type FailureControls, type OpenControls } from './withControls'
import type { Observer, Write } from './write'

/** Where a hook's own runs of a write stand, and which writes of that name have failed. */
export interface WriteState<Result = unknown, Arg = unknown, RejectValue = unknown> {
  /**
   * `pending` while any of this hook's runs is open. Then that of the first of them that is still in
   * `failed`, or else of the last that was not dropped. `idle` before the first, and after a clear.
   */
  status: RequestState['status']
  /** That run's result. */
  data: Result | undefined
  /** That run's failure. The body of an HTTP error, such as a 422's field errors, is in `error.body`. */
  error: RequestError | undefined
  /** Only what the handler gave to `rejectWithValue`. For a 422's body, see `error.body`. */
  rejectValue: RejectValue | undefined
  /** Each write of this name that has failed, whoever dispatched it. It outlasts the component. */
  failed: (FailedWrite<Arg, RejectValue> & FailureControls<Result, Arg, RejectValue>)[]
  /** Each write of this name that is open, whoever dispatched it, in order. */
  open: (OpenWrite<Arg> & OpenControls)[]
  /**
   * For a write with `creates`: the id that a record had at first, or else `id` itself. As a row's
   * `key`, it keeps the row's element when the server's id arrives.
   */
  localId: <Given extends Id>(id: Given) => Given | string
}

/** The object under `useWrite`. */
export class WriteObserver implements Observer {
  // Each row of a list may have this hook, and `open` changes with the write of any row.
  readonly tracker = new Tracker<WriteState>('open')
  private readonly openJobs = new Set<RequestJob>()
  /** The request ids of its runs that have failed. */
  private readonly failedIds = new Set<string>()
  private last?: { serial: number; ending: ClosingAction }
  /** Rises with each change of the three fields above. */
  private version = 0

  constructor(
    readonly store: ObservedStore,
    readonly name: string,
  ) {}

  follow(write: Write): void {
    write.observers.add(this)
    if (write.job) this.openJobs.add(write.job)
  }

  onAction(job: RequestJob, action: LifecycleAction): void {
    const { keepLatest: stage } = action.meta
    const { serial = 0, requestId } = job
    this.version++
    if (stage === 'request') this.openJobs.add(job)
    if (!isClosing(stage)) return
    const ending = action as ClosingAction
    this.openJobs.delete(job)
    if (failureOf(ending)) this.failedIds.add(requestId)
    const isDropped = 'reason' in ending.meta && ending.meta.reason === 'dropped'
    if (!isDropped && serial > (this.last?.serial ?? 0)) this.last = { serial, ending }
  }

  /** A write may come on any key, so this listens to the store. */
  readonly listen = (listener: Listener): (() => void) => {
    let seen: unknown[] = []
    const check = (): void => {
      const state = this.store.getState()
      const now = [
        this.version,
        this.lastEnding(state),
        selectListed(state, 'openWrites', this.name),
        selectListed(state, 'failedWrites', this.name),
      ]
      if (now.every((it, index) => it === seen[index])) return
      seen = now
      listener(false)
    }
    check()
    return this.store.subscribe(check)
  }

  select(state: StateWithRequests): WriteState {
    const lists = controlledListsIn(this.store)
    return {
      ...this.ownState(state),
      failed: lists.failed(selectListed(state, 'failedWrites', this.name)),
      open: lists.open(selectListed(state, 'openWrites', this.name)),
      localId: this.localId,
    }
  }

  private readonly localId = <Given extends Id>(id: Given): Given | string =>
    localIdOf(bindingOf(this.store.dispatch), this.name, id) ?? id

  /** It goes by the state, because a hook that is hidden does not hear of a logout. */
  private lastEnding(state: StateWithRequests): ClosingAction | undefined {
    if (!this.last) return undefined
    const { serial, ending } = this.last
    const details: WriteDetails | undefined = detailsOf(
      findEntry(state, ending.meta.key),
      this.name,
    )
    return (details?.since ?? Infinity) <= serial ? ending : undefined
  }

  private ownState(
    state: StateWithRequests,
  ): Pick<WriteState, 'status' | 'data' | 'error' | 'rejectValue'> {
    const blank = { data: undefined, error: undefined, rejectValue: undefined }
    if (this.openJobs.size > 0) return { ...blank, status: 'pending' }

    const ending = this.lastEnding(state)
    const listed = this.failedIds.size > 0 ? selectListed(state, 'failedWrites', this.name) : []
    const failure =
      listed.find(({ requestId }) => this.failedIds.has(requestId)) ?? (ending && failureOf(ending))
    if (!failure?.ending)
      return { ...blank, status: ending?.meta.keepLatest ?? 'idle', data: ending?.payload }
    return {
      ...blank,
      status: failure.ending,
      error: failure.error,
      rejectValue: failure.rejectValue,
    }
  }
}
