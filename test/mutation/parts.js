// What each part mutates, and the suites that judge it. A folder stands for the suites in it.

import { readdirSync } from 'node:fs'

const parts = {
  scheduler: {
    mutate: 'src/{base/scheduler,base/run,base/errors,core/middleware}/*.ts',
    suites: [
      ...['base/errors', 'base/run', 'base/scheduler', 'base/settings'],
      ...['core/actions', 'core/middleware', 'core/request'],
      ...['core/status/pauses.test.ts', 'features/autosave/dropping.test.ts'],
    ],
  },
  status: {
    mutate: 'src/core/status/*.ts',
    suites: [
      'core/status',
      ...[
        'features/hooks/polling.test.tsx',
        'features/hooks/refetching.test.tsx',
        'features/hooks/mistakes.test.tsx',
      ],
      ...[
        'features/writes/failures.test.tsx',
        'features/autosave/createAutosave.test.ts',
        'features/autosave/sharedKey.test.ts',
      ],
    ],
  },
  hooks: {
    mutate: 'src/features/hooks/**/*.ts',
    suites: ['features/hooks', 'warnings', 'features/writes/optimistic.test.tsx'],
  },
  writes: {
    mutate: 'src/features/writes/**/*.ts',
    suites: ['features/writes', 'warnings'],
  },
  autosave: {
    mutate: 'src/{delivery,features/autosave}/**/*.ts',
    suites: [
      'delivery',
      'features/autosave',
      'features/autosave/pages',
      'warnings',
      'features/drafts',
    ],
  },
  drafts: {
    mutate: 'src/features/drafts/**/*.ts',
    suites: ['features/drafts'],
  },
}

/** These are slow, or need a process, a socket or more of Jest than suite.js has. */
const leftOut =
  /\b(bundle|fastRefresh|immer|longQueue|memory|network|plainRequest|property|server)\.test/

export const name = process.env.PART ?? 'scheduler'
if (!Object.hasOwn(parts, name)) {
  throw new Error(`PART is ${name}, but must be one of: ${Object.keys(parts).join(', ')}`)
}

export const { mutate } = parts[name]

export const suites = parts[name].suites
  .map((path) => `test/${path}`)
  .flatMap((path) => (path.includes('.') ? path : readdirSync(path).map((it) => `${path}/${it}`)))
  .filter((path) => /\.test\.tsx?$/.test(path) && !leftOut.test(path))
