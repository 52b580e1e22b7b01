import { setImmediate } from 'node:timers/promises'

/**
 * Runs `step` over and over, a third of the time to warm up, and times the rest. The time includes
 * garbage collection, and the work that a contender leaves for after its result.
 * @param {number} steps How many are timed.
 * @param {() => Promise<unknown>} step
 * @returns {Promise<{ micros: number, total: number }>} The mean of one step, and how many ran.
 */
export async function timeSteps(steps, step) {
  const repeat = async (times) => {
    for (let done = 0; done < times; done++) await step()
    await setImmediate()
  }
  const warmUps = Math.ceil(steps / 2)
  await repeat(warmUps)
  const start = performance.now()
  await repeat(steps)
  return { micros: ((performance.now() - start) * 1000) / steps, total: warmUps + steps }
}

/**
 * The milliseconds of CPU time that the process spends on `work`, in all its threads. Waiting for a
 * timer costs none, and what a contender leaves for the end of the turn is counted.
 * @param {() => unknown} work
 */
export async function cpuTime(work) {
  const start = process.cpuUsage()
  await work()
  await setImmediate()
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1000
}
