// One write, from its first dispatch until it is fulfilled or given up. It outlives its jobs: a retry,
// or the return of a dependant, gives the same write a new one. The slice sees only `listed` and `layer`.

import type { RequestError } from '../../base/errors/errors'
import type { Block } from '../../base/scheduler/verbs'
import type { LifecycleAction } from '../../core/actions/lifecycle'
import type { Binding } from '../../core/middleware/binding'
import type { RequestJob } from '../../core/middleware/extension'
import type { AttachedAction, Attachment, Definition } from '../../core/request/definition'
import type { ListedWrite, WriteControls } from '../../delivery/listedWrites'
import type { Layer } from './overlay'
import type { Update } from './updates'

/** What `createWrite` was given. */
export interface WriteKind {
  definition: Definition
  keyOf: (arg: unknown) => string
  effectsOf: (arg: unknown) => Effects
  creates: string | undefined
  confirmLeave: boolean
  isOptimistic: boolean
  /** Whether a newer write on its key takes the place of its failure, as under all policies but `enqueue`. */
  isReplaceable: boolean
  controls: WriteControls
}

/** What a write with one argument does to other data. */
export interface Effects {
  updates: Update[]
  /** The keys to refresh once it has run. */
  refreshed: string[]
}

/**
 * - `due`: it has no job, and its request action is about to be dispatched.
 * - `open`: it has a job.
 * - `failed`: it is listed, until the user retries or dismisses it.
 * - `parked`: it has been aborted because a creator has failed, and comes back with that.
 * - `over`: it has been fulfilled, cancelled, replaced or dismissed.
 */
export type WriteStage = 'due' | 'open' | 'failed' | 'parked' | 'over'

export interface Failure {
  ending: 'rejected' | 'timeout'
  error: RequestError
  rejectValue: unknown
}

export interface Write {
  readonly kind: WriteKind
  readonly binding: Binding
  stage: WriteStage
  /** Its first request action, for the overrides. */
  readonly action: AttachedAction
  /** The id of its first request. It is empty until then. */
  idempotencyKey: string
  /** When it was first dispatched, in milliseconds since 1970. */
  dispatchedAt: number
  /**
   * Its place in its line and in the overlays. The user's `retry()` moves it to the end, unless
   * `Keeper.keepsOrder` says otherwise, as it does for a stored write that failed with a 401.
   */
  order: number
  /** Its full key, by the server's id if that is known. A job from before keeps the key of the local id. */
  key: string
  arg: unknown
  layer: Layer
  refreshed: string[]
  /** The layer of the failed write that it has undone. See undoing.ts. */
  undone?: Layer
  /** Its present or last job. */
  job?: RequestJob
  /** How that job's last attempt failed. */
  error?: RequestError | undefined
  failure?: Failure | undefined
  /** An attempt is under way. */
  isSending?: boolean
  /** An attempt of its present job got no answer, so the server may have applied it. */
  isInDoubt?: boolean
  /** What the slice has for it. */
  listed?: ListedWrite | undefined
  /** The writes that bring a record in its argument into being, and have not been fulfilled. */
  readonly creators: Set<Write>
  readonly dependants: Set<Write>
  /** The `useWrite` hooks that follow it. */
  readonly observers: Set<Observer>
  /** The storage that has it, or has tried to store it. */
  keeper?: Keeper | undefined
}

/** Hears each of a write's actions before it is sent. */
export interface Observer {
  onAction: (job: RequestJob, action: LifecycleAction) => void
  /** Takes an open write for one of its own. */
  follow: (write: Write) => void
}

/** What a write asks of its storage. See the folder `stored`. */
export interface Keeper {
  /** Takes over what closed pages have left. Call it before a line can start one of this page's writes. */
  lookAround: () => void
  /** Called before a new write is dispatched on a key. */
  beforeDispatch: (key: string) => void
  /** Called whenever something about a write has changed. */
  onChange: (write: Write) => void
  /** Called before each attempt. What it throws is that attempt's failure. */
  onAttempt: (write: Write) => void
  /** `error` is that of a failure. An abort has none. */
  afterAttempt: (write: Write, error: RequestError | undefined) => void
  blockedBy: (write: Write) => Block
  /** Whether another page has taken the write, which must then not go out from this one. */
  isTaken: (write: Write) => boolean
  isStored: (write: Write) => boolean
  waitsForConnection: (write: Write) => boolean
  /** Whether a retry of the write goes first, and not to the end of its line. */
  keepsOrder: (write: Write) => boolean
}

export interface WriteAttachment extends Attachment {
  write?: Write
  /** The `useWrite` that has run it. */
  observer?: Observer
}

export function toWrite(
  kind: WriteKind,
  binding: Binding,
  action: AttachedAction,
  order: number,
): Write {
  const { key, arg } = action.meta
  return {
    kind,
    binding,
    stage: 'due',
    action,
    idempotencyKey: '',
    dispatchedAt: Date.now(),
    order,
    key,
    arg,
    layer: { name: kind.definition.name, arg, order, updates: [] },
    refreshed: [],
    creators: new Set(),
    dependants: new Set(),
    observers: new Set(),
  }
}

/** Gives a write an argument, and works out what it does with that. It throws what the app's options do. */
export function setArg(write: Write, arg: unknown): void {
  const { kind, order } = write
  const { updates, refreshed } = kind.effectsOf(arg)
  Object.assign(write, {
    arg,
    refreshed,
    layer: { name: kind.definition.name, arg, order, updates },
  })
}

export function writeOf({ attachment }: RequestJob): Write {
  return (attachment as WriteAttachment).write as Write
}

/** Whether the user takes it for done before the server has it. */
export function isUnsaved({ kind, keeper }: Write): boolean {
  return kind.isOptimistic || kind.creates !== undefined || !!keeper
}
