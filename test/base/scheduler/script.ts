// Plays a script against a store. Each line is a step and, after `→`, all that it causes:
//
//   read a1 → pending a1     dispatches the request `read`. The first letter is its `keyBy` value.
//   250                      lets that many milliseconds pass.
//   ok a1, fail a1           ends the attempt. `cancel a1` aborts the handle, and `rush a1` rushes it.
//   wait a1 500              ends it with a 429 whose Retry-After is so many milliseconds.
//   pause, resume, flush,    control actions, for one letter's key or for all.
//   abort
//   inspect → a1 runs        what each open request waits for.
//   on pending a1: abort     takes the step from inside that action, once.
//   throw on pending a1      makes a reducer throw on that action.

import { expect, jest } from '@jest/globals'
import type { UnknownAction } from '@reduxjs/toolkit'
import { abortRequests, createRequest, flushRequests, inspectRequests } from 'redux-keep-latest'
import { pauseRequests, resumeRequests } from 'redux-keep-latest'
import type { RequestApi, RequestHandle, RequestSettings } from 'redux-keep-latest'
import { createAutosave } from 'redux-keep-latest/autosave'
import { bindingOf } from '../../../src/core/middleware/binding'
import { openJobs } from '../../../src/base/scheduler/inspect'
import { rush } from '../../../src/base/scheduler/rush'
import { setupStore, tick } from '../../support/store'

/** Requests by name. They share a key, and those whose name begins with `save` are autosaves. */
export type Cast = Record<string, RequestSettings>

/** A name, the requests, and the script. */
export type Scene = [string, Cast, string]

/** One retry, 100 ms after the failure. */
export const retry = { limit: 1, delay: 200 }

const controls = {
  abort: abortRequests,
  flush: flushRequests,
  pause: pauseRequests,
  resume: resumeRequests,
}

export async function expectScene(_: string, cast: Cast, script: string) {
  jest.spyOn(Math, 'random').mockReturnValue(0)
  const { perform, events, expectNothingLeft } = setupStage(cast)
  const lines = script.split('\n').flatMap((line) => line.trim() || [])
  const played: string[] = []
  for (const line of lines) {
    const step = line.split(' →')[0]!
    perform(step)
    await tick(Number(step) || 0)
    played.push(events.length > 0 ? `${step} → ${events.splice(0).join(', ')}` : step)
  }
  expect(played).toEqual(lines)
  await expectNothingLeft()
}

/** As "pending a1", with the reason in place of `aborted`. */
function nameOf({ type, meta }: UnknownAction) {
  const { arg, reason } = (meta ?? {}) as { arg?: string; reason?: string }
  const stage = type.split('/')[1]
  return arg && `${stage === 'aborted' ? reason : stage} ${arg}`
}

function setupStage(cast: Cast) {
  const events: string[] = []
  const reactions = new Map<string | undefined, string>()
  const faults = new Set<string | undefined>()
  const handles = new Map<string, RequestHandle>()
  const attempts = new Map<string, Record<'ok' | 'fail', (value: unknown) => void>>()

  const { dispatch, errors } = setupStore({
    warnings: false,
    reducer: (_, action) => {
      if (faults.has(nameOf(action))) throw new Error('reducer')
      return null
    },
    middleware: [
      () => (next) => (action) => {
        const name = nameOf(action as UnknownAction)
        if (name && !name.startsWith('request')) events.push(name)
        const result = next(action)
        const reaction = reactions.get(name)
        if (reactions.delete(name)) perform(reaction!)
        return result
      },
    ],
  })
  const { scheduler } = bindingOf(dispatch)

  const handler = (arg: string, { attempt }: Pick<RequestApi, 'attempt'>) => {
    if (attempt > 1) events.push(`again ${arg}`)
    return new Promise((ok, fail) => attempts.set(arg, { ok, fail }))
  }
  const requests = new Map(
    Object.entries(cast).map(([name, settings]) => {
      const options = { key: 'key', keyBy: (arg: string) => arg[0]!, ...settings }
      const request = name.startsWith('save')
        ? createAutosave(name, handler, { merge: 'replace', debounce: 0, ...(options as object) })
        : createRequest(name, handler, options)
      return [name, request]
    }),
  )

  function perform(step: string) {
    const [verb, arg, ms] = step.split(' ') as [string, string, string]
    if (verb === 'on') reactions.set(...(step.slice(3).split(': ') as [string, string]))
    else if (verb === 'throw') faults.add(step.replace('throw on ', ''))
    else if (verb === 'ok' || verb === 'fail') attempts.get(arg)![verb](arg)
    else if (verb === 'wait')
      attempts.get(arg)!.fail({ status: 429, headers: { 'retry-after': Number(ms) / 1000 } })
    else if (verb === 'cancel') handles.get(arg)!.abort()
    else if (verb === 'rush') rush(jobOf(arg))
    else if (verb === 'inspect') events.push(...inspect())
    else if (verb in controls) {
      const control = controls[verb as keyof typeof controls]
      dispatch(arg ? control(`key:${arg}`) : control())
    } else if (!Number(step)) handles.set(arg, dispatch(requests.get(verb)!(arg)))
  }

  const jobOf = (arg: string) =>
    openJobs(scheduler, undefined).find((job) => 'arg' in job && job.arg === arg)!

  const inspect = () =>
    dispatch(inspectRequests()).map(({ arg, waitingFor }) => `${arg} ${waitingFor ?? 'runs'}`)

  async function expectNothingLeft() {
    expect(errors).toHaveLength(faults.size)
    dispatch(abortRequests())
    await Promise.all(handles.values())
    if (Object.values(cast).some((it) => it.throttle ?? it.rateLimit)) await tick(10_000)
    const { queues, groups, rates, holds } = scheduler
    expect([queues.size, groups.size, rates.size, holds.size]).toEqual([0, 0, 0, 0])
    expect(jest.getTimerCount()).toBe(0)
  }

  return { perform, events, expectNothingLeft }
}
