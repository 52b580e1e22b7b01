// Takes one sample of one contender, and prints it as JSON. To profile one:
//
//   node --cpu-prof bench/worker.js single keepLatest '{"requests":200000}'

import { contenders } from './contenders/index.js'

// A bundler would inline NODE_ENV. Node's own `process.env` is slow to read, and Redux reads it in
// every dispatch.
process.env = { ...process.env, NODE_ENV: 'production' }

const [workload, name, parameters = '{}'] = process.argv.slice(2)
const { default: run } = await import(`./workloads/${workload}.js`)
const sample = await run(await contenders[name].load(), JSON.parse(parameters))

// RTK Query keeps a timer for each cache entry, which would hold the process for a minute.
process.stdout.write(JSON.stringify(sample), () => process.exit())
