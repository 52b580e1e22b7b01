import { isEqual } from '../../base/equal'
import type { RequestOverrides } from '../../base/settings/settings'
import type { ClosingAction } from '../../core/actions/lifecycle'
import { withBinding } from '../../core/middleware/binding'
import { warnOnce } from '../../core/middleware/warnings/warnOnce'
import { definitionOf, traitOf } from '../../core/request/definition'
import { isPending } from '../../core/status/entry'
import { entryAt, type Target } from './target'

function warn({ store }: Target, message: string): void {
  withBinding(store.dispatch, (binding) => {
    warnOnce(binding, message)
  })
}

/** What each subscription's last committed render asks for, which may not be carried out yet. */
const wanted = /* @__PURE__ */ new WeakMap<object, Target | undefined>()

export function recordWanted(subscription: object | undefined, target: Target | undefined): void {
  if (subscription) wanted.set(subscription, target)
}

/** Reports hooks that would replace each other's requests. */
export function reportConflict(own: object, all: Set<object>, target: Target): void {
  const { key, arg } = target
  wanted.set(own, target)
  if (
    [...all]
      .map((each) => wanted.get(each))
      .some((other) => other?.key === key && !isEqual(other.arg, arg))
  ) {
    console.error(
      `Two mounted useRequest hooks use the key "${key}" with different arguments, so they replace each other's requests and data. Give the request a keyBy option, such as { keyBy: (arg) => arg.id }.`,
    )
  }
}

export function checkSignalIsLive(target: Target, { signal }: RequestOverrides): void {
  if (!signal?.aborted) return
  warn(
    target,
    `The signal given to useRequest of "${target.name}" has aborted, so no poll or refetch can run. To limit each request's time, use the deadline option.`,
  )
}

export const adviceOnArguments =
  ', and each starts a request. Functions and class instances are compared by identity: pass plain data, or keep the value with useMemo. Call createRequest outside the component.'

const ROUNDS_WITHOUT_REST = 20
const roundsSinceRest = /* @__PURE__ */ new WeakMap<object, number>()

/** Reports a hook whose argument changes with every result. For a round, see loop.ts. */
export function checkRests(
  hook: object,
  target: Target | undefined,
  isNew: boolean,
  isRound: boolean,
): void {
  if (!target) return
  if (!isRound) {
    if (isNew || !isPending(entryAt(target))) roundsSinceRest.delete(hook)
    return
  }
  const rounds = (roundsSinceRest.get(hook) ?? 0) + 1
  roundsSinceRest.set(hook, rounds)
  if (rounds !== ROUNDS_WITHOUT_REST) return
  console.error(
    `useRequest of "${target.request.key}" gets a new argument each time that its request ends, so it never rests. If the argument holds the current time, keep that in state. To repeat a request, use pollingInterval.`,
  )
}

/** One call of a `useLazyRequest`'s function. */
interface Run {
  target: Target
  hook: { isMounted: boolean }
  next?: Run
}

/** The newest of each request's runs, while it is open. */
const openRuns = /* @__PURE__ */ new WeakMap<object, Run>()

export function checkRowsKeepApart(target: Target, handle: unknown, hook: Run['hook']): void {
  const { request, key, name } = target
  const definition = definitionOf(request)
  // An autosave merges what it replaces, and `takeLatest` is for reads that are meant to give way.
  if (
    key !== request.key ||
    traitOf(definition, 'lane') ||
    definition.settings.policy === 'takeLatest'
  )
    return

  const run: Run = { target, hook }
  const last = openRuns.get(request)
  if (last?.target.store === target.store) last.next = run
  openRuns.set(request, run)

  void Promise.resolve(handle as Partial<ClosingAction> | undefined).then((closing) => {
    if (openRuns.get(request) === run) openRuns.delete(request)
    const { next } = run
    const isReplaced =
      closing?.meta && 'reason' in closing.meta && closing.meta.reason === 'superseded'
    if (!isReplaced || !next || next.hook === hook || !hook.isMounted) return
    if (isEqual(next.target.arg, target.arg)) return
    warn(
      target,
      `One component's "${name}" replaced another's, because they share a key. Give the request a keyBy option, such as { keyBy: (arg) => arg.id }.`,
    )
  })
}
