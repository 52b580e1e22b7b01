import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { runners } from './contenders/index.js'

const worker = fileURLToPath(new URL('worker.js', import.meta.url))

/** @typedef {import('./contenders/index.js').Name} Name */

/** @type {Set<Name>} */
const conforming = new Set()

/**
 * Runs a workload in a new process. Throws if one of its assertions fails.
 * @param {string} workload
 * @param {Name} name
 * @returns {Record<string, number>}
 */
function runWorker(workload, name, parameters = {}) {
  const args = ['--expose-gc', worker, workload, name, JSON.stringify(parameters)]
  const stdio = ['ignore', 'pipe', 'inherit']
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', stdio }))
}

/**
 * Samples each contender once in each round. Every round starts with another of them, so that a
 * machine that drifts favours none.
 * @param {string} workload
 * @param {Name[]} names
 * @param {number} rounds
 * @param {object} parameters
 * @returns {(name: Name, figure: string) => number[]} A contender's figure in each round.
 */
export function sampleRounds(workload, names, rounds, parameters) {
  for (const name of names) {
    if (name in runners && !conforming.has(name)) runWorker('conformance', name)
    conforming.add(name)
  }

  const samples = new Map(names.map((name) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length]
      samples.get(name).push(runWorker(workload, name, parameters))
    }
  }
  return (name, figure) => samples.get(name).map((sample) => sample[figure])
}
