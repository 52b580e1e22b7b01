// Tries the ends of the supported ranges. It is slow and installs much, so CI leaves it out.
// Name checks to run only those: `npm run test:compat -- git types`.

import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { runJobs, tryEntries } from './entries.js'
import { choose, copyOutside, install, makeProject, pack, run } from './project.js'

const { peerDependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'))
const lowestPeers = Object.entries(peerDependencies).map(
  ([name, range]) => `${name}@${/[\d.]+/.exec(range)[0]}`,
)
const lowestReact = /[\d.]+/.exec(peerDependencies.react)[0]
const lowestTypeScript = 'typescript@5.4.2'

const lowestForQuery = '@reduxjs/toolkit@2.15.0'
const querySuites = 'features/query|rtkQuery'

const onNode = (version) => () =>
  run(
    '.',
    'npx',
    '-y',
    '-p',
    `node@${version}`,
    '-c',
    'node -v && npm test && npm run test:package',
  )

const checks = {
  git: () => tryEntries(`git+${pathToFileURL('.').href}`),
  node22: onNode(22),
  node24: onNode(24),

  peers() {
    const copy = copyOutside('.', (file) => !/node_modules|\.git$/.test(file))
    install(
      copy,
      '--ignore-scripts',
      '--legacy-peer-deps',
      '--save-exact',
      '--save-dev',
      ...lowestPeers,
      `react-dom@${lowestReact}`,
    )
    // These rest on RTK's own later features, such as a thunk's `signal` option.
    const later = ['--testPathIgnorePatterns', `transports/asyncThunk|${querySuites}`]
    // "runs each" counts selector calls exactly, and the lowest peers make more: 7,800 where it expects 1,500.
    run(
      copy,
      'npx',
      'jest',
      ...later,
      '--testNamePattern',
      '^(?!.*(RTK Query|selectors .*runs each))',
    )
  },

  query() {
    const copy = copyOutside('.', (file) => !/node_modules|\.git$/.test(file))
    install(copy, '--ignore-scripts', '--save-exact', '--save-dev', lowestForQuery)
    run(copy, 'npx', 'jest', querySuites, 'everyClient')
  },

  types() {
    const app = makeProject('test/package/app')
    install(app, pack(), ...lowestPeers, lowestTypeScript, '@types/react@18')
    runJobs(app, ['root', 'autosave'])
    // The type tests import some of the recipes.
    for (const folder of ['types', 'recipes']) {
      fs.cpSync(`test/${folder}`, path.join(app, folder), { recursive: true })
    }
    // It needs the infinite queries of a later RTK.
    fs.rmSync(path.join(app, 'types/fromApi.ts'))
    const compilerOptions = {
      strict: true,
      declaration: true,
      skipLibCheck: true,
      target: 'es2022',
      module: 'esnext',
      moduleResolution: 'bundler',
      outDir: 'out',
    }
    fs.writeFileSync(path.join(app, 'types/tsconfig.json'), JSON.stringify({ compilerOptions }))
    run(app, 'npx', 'tsc', '-p', 'types')
  },
}

for (const [name, check] of choose(checks)) {
  check()
  console.log(`${name}: passed`)
}
