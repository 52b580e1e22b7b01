// Holds the store to the model. Nothing promises an order for timers that are due in the same
// millisecond, so the model tries every order and the store has to match one of them.
import { Model, type DrawnDelay } from './model'
import type { Scripts } from './rules'
import type { Step } from './scenario'
import type { Trace } from './trace'
import { emptyWorld, type World } from './world'

/**
 * Returns a check to call after each step that the store has played. It throws on a mismatch, and
 * returns whether the model could still tell what to expect.
 */
export function followModel(scripts: Scripts, trace: Trace) {
  const drawnDelay: DrawnDelay = (id, attempt) => trace.drawnDelay(id, attempt)
  const modelOf = (world: World) => new Model(scripts, world, drawnDelay)
  let worlds = [emptyWorld()]

  /** Every world that this one can have become by `until`. */
  function* pass(world: World, until: number, seen: Set<string>): Generator<World> {
    for (;;) {
      const next = Math.min(until, ...world.alarms.map(({ at }) => at))
      const due = world.alarms.filter(({ at }) => at === next)
      if (due.length === 0) return yield { ...world, now: until }
      if (due.length === 1) {
        modelOf(world).ring(due[0]!)
        continue
      }

      const name = identify(world)
      if (seen.has(name)) return
      seen.add(name)
      for (const alarm of due) {
        const fork = JSON.parse(JSON.stringify(world)) as World
        modelOf(fork).ring(fork.alarms[world.alarms.indexOf(alarm)]!)
        yield* pass(fork, until, seen)
      }
      return
    }
  }

  return (step: Step): boolean => {
    if (worlds.length === 0) return false
    if (step.type === 'wait') {
      const seen = new Set<string>()
      worlds = worlds.flatMap((world) => [...pass(world, world.now + step.ms, seen)])
    } else {
      for (const world of worlds) modelOf(world).perform(step)
    }

    if (worlds.some(({ isUnpredictable }) => isUnpredictable)) {
      worlds = []
      return false
    }

    const { timelines } = trace
    const actual = JSON.stringify(timelines)
    const matching = worlds.filter((world) => JSON.stringify(world.timelines) === actual)
    if (matching.length === 0) throw new Error(difference(worlds[0]!.timelines, timelines))
    worlds = [...new Map(matching.map((world) => [identify(world), world])).values()]
    return true
  }
}

/** The same for two worlds that differ only in the order of their alarms. */
function identify({ alarms, ...rest }: World): string {
  return JSON.stringify([rest, alarms.map((alarm) => JSON.stringify(alarm)).sort()])
}

function difference(model: World['timelines'], store: World['timelines']): string {
  const lines = Object.keys({ ...model, ...store }).flatMap((id) => {
    const [predicted, actual] = [model, store].map((all) => all[Number(id)]?.join(', '))
    return predicted === actual ? [] : [`#${id} model: ${predicted}`, `#${id} store: ${actual}`]
  })
  return ['Broken: requests start and end when the model says', ...lines].join('\n')
}
