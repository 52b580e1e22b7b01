// A real store, with handlers, subscribers, listeners and reducers that follow a scenario.
import { jest } from '@jest/globals'
import {
  combineReducers,
  configureStore,
  createListenerMiddleware,
  Tuple,
  type UnknownAction,
} from '@reduxjs/toolkit'
import * as library from 'redux-keep-latest'
import type { LifecycleAction, RequestApi, RequestHandle } from 'redux-keep-latest'
import { createAutosave } from 'redux-keep-latest/autosave'
import { covers, scriptsOf } from './rules'
import { attemptOf } from './scenario'
import type { Attempt, Command, Fault, Place, Request, Scenario, Settings } from './scenario'
import { Trace, type Arg, type Seen } from './trace'

export const SIGNALS = 2

const controls = {
  abort: library.abortRequests,
  clear: library.clearRequests,
  flush: library.flushRequests,
  pause: library.pauseRequests,
  resume: library.resumeRequests,
}

export type App = ReturnType<typeof createApp>

export function createApp(scenario: Scenario) {
  const trace = new Trace()
  const scripts = scriptsOf(scenario)
  const callers = Array.from({ length: SIGNALS }, () => new AbortController())
  const handles = new Map<number, RequestHandle>()
  const ownTimers = new Set<unknown>()
  const reached = new Set<string>()
  /** Each Retry-After that a request has got, by its error. */
  const retryAfters = new Map<
    unknown,
    { id: number; key: string; holdsSaves: boolean; until: number }
  >()
  /** Each action that the reducers took, and the slice that came of it. */
  const history: [UnknownAction, library.RequestsState][] = []
  /** The lifecycle action that the reducers saw last, unless another kind has come since. */
  let latest: Seen | undefined

  const creators = scenario.creators.map(({ key, isKeyed, isSave, settings }, index) => {
    const keyBy = isKeyed ? ({ item }: Arg) => item : undefined
    const options = { ...toOptions(settings), key, keyBy }
    return isSave
      ? createAutosave(`creator${index}`, handler, { ...options, merge })
      : library.createRequest(`creator${index}`, handler, options)
  })
  const requests = library.createRequestMiddleware({
    defaults: { ...scenario.defaults, retry: undefined },
    keys: Object.fromEntries(Object.entries(scenario.keys).map(([k, v]) => [k, toOptions(v)])),
    // Scenarios mix settings in ways that are allowed, but are warned of as likely mistakes.
    warnings: false,
    onError: (error) => trace.receiveError(error, 'onError'),
  })
  const listeners = createListenerMiddleware()
  const reducer = combineReducers({ keepLatest: library.requestsSlice.reducer, witness })
  const store = configureStore({
    reducer: (state: ReturnType<typeof reducer> | undefined, action: UnknownAction) => {
      const next = reducer(state, action)
      history.push([action, next.keepLatest])
      return next
    },
    // RTK's development checks have tests of their own, and would take most of the time here.
    middleware: () => new Tuple(requests, listeners.middleware),
    devTools: false,
  })
  const { dispatch } = store

  store.subscribe(() => {
    if (!latest) return
    const { id, phase, action } = latest
    latest.status = library.selectRequest(store.getState(), action.meta.key).status
    reach(id, `subscriber on ${phase}`)
    throwIfScripted(id, `subscriber on ${phase}`)
  })
  listeners.startListening({
    predicate: isLifecycle,
    effect: (action) => {
      const { id, phase } = trace.actions.find((seen) => seen.action === action)!
      reach(id, `listener on ${phase}`)
    },
  })

  function witness(_: null | undefined, action: UnknownAction) {
    if (library.clearRequests.match(action)) trace.addClear(action.payload.key)
    latest = isLifecycle(action) ? trace.addAction(action) : undefined
    if (latest) addRetryAfter(latest)
    if (latest) throwIfScripted(latest.id, `reducer on ${latest.phase}`)
    return null
  }

  function addRetryAfter({ id, action }: Seen) {
    const { isSave, key } = scripts.get(id)!
    const { error } = action as { error?: library.RequestError }
    if (!error?.retryAfter || retryAfters.has(error)) return
    const holdsSaves =
      isSave ||
      trace.open.some((it) => it.key === key && !it.isStarted && scripts.get(it.id)!.isSave)
    retryAfters.set(error, { id, key, holdsSaves, until: performance.now() + error.retryAfter })
  }

  function throwIfScripted(id: number, fault: Fault) {
    if (scripts.get(id)!.fault === fault) throw trace.addError(fault)
  }

  function reach(id: number, place: Place) {
    if (reached.has(`${id} ${place}`)) return
    reached.add(`${id} ${place}`)
    for (const { from, command } of scripts.get(id)!.reactions) {
      if (from === place) perform(command, place)
    }
  }

  function handler(arg: Arg, api: RequestApi) {
    const { attempt, requestId, signal } = api
    const id = trace.ids.get(requestId)!
    const script = attemptOf(scripts.get(id)!, attempt)
    const call = trace.addCall({ id, attempt, requestId, signal }, arg)
    signal.addEventListener('abort', () => reach(id, 'abort listener'))
    for (const ms of script.progress) {
      after(ms, () => {
        if (!call.isFinished && !signal.aborted) call.figures.push(ms)
        api.progress(ms)
      })
    }
    reach(id, 'handler start')

    const finish = () => {
      if (script.after > 0 && !signal.aborted) reach(id, 'handler end')
      call.isFinished = !signal.aborted
      if (script.outcome === 'reject') throw httpError(script)
      return script.outcome === 'resolve' ? id : api.rejectWithValue(id)
    }
    if (script.outcome === 'hang') return new Promise(() => {})
    if (script.after === 0) return finish()
    if (script.heedsSignal) return api.delay(script.after).then(finish)
    return new Promise<void>((resolve) => after(script.after, resolve)).then(finish)
  }

  function after(ms: number, callback: () => void) {
    const timer = setTimeout(() => {
      ownTimers.delete(timer)
      callback()
    }, ms)
    ownTimers.add(timer)
  }

  function toOptions({ retry, ...others }: Settings): library.RequestSettings {
    if (typeof retry !== 'object') return { ...others, retry }
    const rules = {
      always: () => true,
      once: (_: unknown, attempt: number) => attempt === 1,
      throws: () => {
        throw trace.addError('retry.when')
      },
    }
    return { ...others, retry: { ...retry, when: retry.when && rules[retry.when] } }
  }

  function send({ id, item, creator, overrides, signal }: Request) {
    const handle = dispatch(
      creators[creator]!(
        { item, changes: [id] },
        { ...toOptions(overrides), signal: callers[signal ?? -1]?.signal },
      ),
    )
    handles.set(id, handle)
    trace.handles.set(id, { requestId: handle.requestId })
    void handle.then((action) => (trace.handles.get(id)!.settledWith = action))
  }

  function discard(index: number, item: number) {
    const creator = creators[index]!
    if ('discard' in creator) dispatch(creator.discard({ item, changes: [] }))
  }

  /** The changes that the autosave which sent this request holds as unsaved on its key. */
  function unsavedBeside({ creator: index, item }: Request): number[] {
    const creator = creators[index]!
    if (!('selectUnsaved' in creator)) return []
    return creator.selectUnsaved(store.getState(), { item, changes: [] })?.changes ?? []
  }

  function awaitIdle(scope: string | undefined, promise: unknown) {
    const wait: Trace['idleWaits'][number] = { scope }
    trace.idleWaits.push(wait)
    void (promise as Promise<void>).then(() => (wait.openWhenResolved = trace.open))
  }

  function perform(command: Command, from?: Place) {
    trace.addCommand(command, from)
    for (const wait of retryAfters.values())
      if (command.type === 'clear' && covers(command.key, wait.key)) wait.holdsSaves = false
    try {
      if (command.type === 'dispatch') send(command.request)
      else if (command.type === 'abortHandle') handles.get(command.id)?.abort()
      else if (command.type === 'discard') discard(command.creator, command.item)
      else if (command.type === 'setWallClock') jest.setSystemTime(command.to)
      else if (command.type === 'abortSignal') {
        callers[command.signal]!.abort(command.asTimeout ? { name: 'TimeoutError' } : undefined)
      } else {
        const key: [] | [string] = command.key === undefined ? [] : [command.key]
        if (command.type === 'whenIdle') awaitIdle(command.key, dispatch(library.whenIdle(...key)))
        else dispatch(controls[command.type](...key))
      }
    } catch (error) {
      trace.receiveError(error, 'caller')
    }
  }

  return {
    scenario,
    scripts,
    trace,
    perform,
    getState: store.getState,
    unsavedBeside,
    inspect: (...key: [] | [string]) => dispatch(library.inspectRequests(...key)),
    signals: callers.map(({ signal }) => signal),
    ownTimers,
    history,
    retryAfters: () => [...retryAfters.values()].filter(({ until }) => until > performance.now()),
  }
}

function merge(older: Arg, newer: Arg): Arg {
  return { ...newer, changes: [...older.changes, ...newer.changes] }
}

function isLifecycle(action: UnknownAction): action is LifecycleAction {
  return action.type.startsWith('creator') && !action.type.endsWith('/discard')
}

/** An error in the shape that axios gives. */
function httpError({ status, retryAfterSeconds }: Attempt): Error {
  const headers = new Map([['retry-after', retryAfterSeconds?.toString()]])
  const hasResponse = status !== undefined
  return Object.assign(new Error('Failed'), hasResponse && { response: { status, headers } })
}
