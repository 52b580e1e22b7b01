import type { RequestError } from '../../base/errors/errors'
import { isClosing, type ClosingAction, type LifecycleAction } from '../../core/actions/lifecycle'
import { bindingOf } from '../../core/middleware/binding'
import { findEntry } from '../../core/status/entry'
import type { RequestState, StateWithRequests } from '../../core/status/state'
import type { Listener } from '../hooks/observedKey'
import type { ObservedStore } from '../hooks/target'
import { Tracker } from '../hooks/tracker'
import { createFailureSelector, dismiss, retry, toFailure } from './failures'
import type { FailedWrite, FailureControls, WriteFailure } from './failures'
import type { Write } from './write'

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
}

const selectFailures = /* @__PURE__ */ createFailureSelector((failure) => failure)

/** The object under `useWrite`. */
export class WriteObserver {
  readonly tracker = new Tracker<WriteState>()
  private readonly ownWrites = new WeakSet<Write>()
  private readonly selectFailed = createFailureSelector((failure) => ({
    ...failure.failed,
    retry: () => retry(bindingOf(this.store.dispatch), failure),
    dismiss: () => void dismiss(bindingOf(this.store.dispatch), failure),
  }))
  private openCount = 0
  private last?: { write: Write; serial: number; ending: ClosingAction } | undefined
  private hasChanged = false

  constructor(
    readonly store: ObservedStore,
    readonly name: string,
  ) {}

  onAction(write: Write, serial: number, action: LifecycleAction): void {
    const { keepLatest: stage } = action.meta
    this.ownWrites.add(write)
    this.hasChanged = true
    if (stage === 'request') this.openCount++
    if (!isClosing(stage)) return
    this.openCount--
    const isDropped = 'reason' in action.meta && action.meta.reason === 'dropped'
    if (!isDropped && serial > (this.last?.serial ?? 0))
      this.last = { write, serial, ending: action as ClosingAction }
  }

  /** A failure may come on any key, so this listens to the store. */
  readonly listen = (listener: Listener): (() => void) => {
    let seen: WriteFailure[] | undefined
    const check = (): void => {
      const state = this.store.getState()
      const failures = selectFailures(state, this.name)
      const isCleared = !!this.last && !findEntry(state, this.last.ending.meta.key)
      if (isCleared) this.last = undefined
      if (!isCleared && !this.hasChanged && failures === seen) return
      this.hasChanged = false
      seen = failures
      listener(false)
    }
    check()
    return this.store.subscribe(check)
  }

  select(state: StateWithRequests): WriteState {
    return { ...this.ownState(state), failed: this.selectFailed(state, this.name) }
  }

  private ownState(state: StateWithRequests): Omit<WriteState, 'failed'> {
    const blank = { data: undefined, error: undefined, rejectValue: undefined }
    if (this.openCount > 0) return { ...blank, status: 'pending' }

    const { write, serial = 0, ending } = this.last ?? {}
    const failure =
      selectFailures(state, this.name).find((each) => this.ownWrites.has(each.write)) ??
      (write && ending && toFailure(write, serial, ending))
    if (!failure)
      return { ...blank, status: ending?.meta.keepLatest ?? 'idle', data: ending?.payload }
    const { error, rejectValue } = failure.failed
    return { ...blank, status: failure.status, error, rejectValue }
  }
}
