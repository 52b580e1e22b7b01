// What the documentation says should happen. This folder shares no code with the library, and is
// written to be obvious, not fast. This file takes what comes from outside: commands, and alarms.
import { covers, pausesAfter } from '../rules'
import type { Command } from '../scenario'
import { dispatch } from './arriving'
import { fail, finishAttempt } from './attempts'
import { close } from './closing'
import { inAnyOrder } from './places'
import { serveRate } from './rate'
import { reach } from './reactions'
import { discard, dropChanges } from './saves'
import { startWhatCan } from './starting'
import type { Turn } from './turn'
import type { Alarm, Job } from './world'

export function perform(turn: Turn, command: Command) {
  const { world } = turn
  world.pauses = pausesAfter(command, world.pauses)
  switch (command.type) {
    case 'dispatch':
      dispatch(turn, command.request.id)
      break
    case 'abortHandle': {
      const jobs = world.jobs.filter(({ id }) => id === command.id && world.handles.includes(id))
      close(turn, jobs, 'aborted cancelled')
      break
    }
    case 'abortSignal':
      abortSignal(
        turn,
        command.signal,
        command.asTimeout ? 'timeout deadline' : 'aborted cancelled',
      )
      break
    case 'abort':
      close(turn, under(turn, command.key), 'aborted cancelled')
      break
    case 'clear':
      clear(turn, command.key)
      break
    case 'discard':
      discard(turn, command.creator, command.item)
      break
    case 'flush':
      for (const job of under(turn, command.key)) job.isFlushed = true
      startWhatCan(turn, inAnyOrder(turn, under(turn, command.key)))
      break
    case 'pause':
      startWhatCan(
        turn,
        world.jobs.filter((job) => turn.isPaused(job)),
      )
      break
    case 'resume':
      startWhatCan(turn, inAnyOrder(turn, under(turn, command.key)))
      break
  }
}

export function ring(turn: Turn, alarm: Alarm) {
  const { world } = turn
  world.now = alarm.at
  world.alarms = world.alarms.filter((other) => other !== alarm)
  const job = world.jobs.find(({ id }) => id === alarm.id)!

  // The other kinds hold something back while they are set, so removing them is enough.
  switch (alarm.kind) {
    case 'deadline':
      close(turn, [job], 'timeout deadline')
      break
    case 'timeout':
    case 'idle':
      fail(turn, job, `timeout ${alarm.kind}`, {})
      break
    case 'progress':
      turn.clearAlarms(job, ['idle'])
      turn.setAlarm(job, 'idle', turn.settings(job).idleTimeout)
      break
    case 'handler':
      turn.setAlarm(job, 'result', 0)
      reach(turn, job, 'handler end')
      break
    case 'result':
      finishAttempt(turn, job)
      break
    case 'maxWait':
      job.isOverdue = true
      break
    case 'back-off':
      job.state = 'due for retry'
      break
    case 'hold on a key':
    case 'hold on places':
      turn.applies(`a ${alarm.kind} runs out`)
      break
    case 'hold on attempts':
    case 'attempt counts':
      if (alarm.kind === 'hold on attempts') turn.applies('a hold on attempts runs out')
      return serveRate(turn, turn.script(alarm).family, (key) => startWhatCan(turn, [{ key }]))
  }
  startWhatCan(turn, [alarm])
}

function clear(turn: Turn, scope: string | undefined) {
  const { world } = turn
  world.alarms = world.alarms.filter((it) => it.kind !== 'hold on saves' || !covers(scope, it.key))
  dropChanges(turn, (key) => covers(scope, key))
  close(turn, under(turn, scope), 'aborted cancelled')
  // Reducers see the clear last. Of what was dispatched in answer to it, only busy keys are spared.
  dropChanges(turn, (key) => covers(scope, key) && !turn.world.jobs.some((job) => job.key === key))
}

function abortSignal(turn: Turn, signal: number, outcome: string) {
  const { world } = turn
  if (world.abortedSignals[signal]) return
  world.abortedSignals[signal] = outcome
  const jobs = world.jobs.filter(
    (job) => turn.script(job).signal === signal && !['announcing', 'arrived'].includes(job.state),
  )
  // Those who share a signal may hear of it one by one.
  if (jobs.length > 1) turn.isOrderFree = true
  close(turn, jobs, outcome)
}

function under(turn: Turn, scope: string | undefined): Job[] {
  const jobs = turn.world.jobs.filter(({ key }) => covers(scope, key))
  // A control action may take its keys in any order.
  if (jobs.some(({ key }) => key !== jobs[0]!.key)) turn.isOrderFree = true
  return jobs
}
