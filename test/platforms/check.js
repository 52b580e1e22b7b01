import { AsyncLocalStorage } from 'node:async_hooks'
import { setTimeout as sleep } from 'node:timers/promises'

/** The names of the checks that the running code is within, such as `firefox > gzip: …`. */
const enclosing = new AsyncLocalStorage()
const failures = []

// A signal would end the process without its exit listeners, which stop the servers.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))

/** Runs one check and prints its outcome. A failure fails the process, but stops no other check. */
export async function check(name, body, { limit = 180_000 } = {}) {
  const overdue = sleep(limit, undefined, { ref: false }).then(() => {
    throw new Error(`It had not ended after ${limit / 1000} s`)
  })
  const path = enclosing.getStore() ? `${enclosing.getStore()} > ${name}` : name
  try {
    // A body that threw at once would leave `overdue` to reject unheard, and end the process.
    await Promise.race([enclosing.run(path, async () => body()), overdue])
    console.log(`  ok      ${name}`)
  } catch (error) {
    process.exitCode = 1
    failures.push(`${path}: ${String(error).replace(/\s+/g, ' ').slice(0, 200)}`)
    console.log(`  FAILED  ${name}\n`, error)
  }
}

/** Prints the last lines of a run, which name each failure. */
export function summarise() {
  if (failures.length === 0) console.log('\nAll checks passed')
  else console.log(['\nThese checks FAILED:', ...failures].join('\n  '))
}

/** Repeats `attempt` until it does not throw, and returns its result. Gives up after 30 s. */
export async function eventually(attempt) {
  for (let triesLeft = 300; ; triesLeft--) {
    try {
      return await attempt()
    } catch (error) {
      if (triesLeft === 0) throw error
      await sleep(100)
    }
  }
}
