// Runs the packed package on other platforms than Node. It installs much, so CI leaves it out.
// Name platforms to run only those: `npm run test:platforms -- firefox hermes`.

import { choose, pack } from '../package/project.js'
import { launchFirefox } from './browsers/firefox.js'
import { tryBrowser } from './browsers/suite.js'
import { launchWebKit } from './browsers/webkit.js'
import { check, summarise } from './check.js'
import { tryHermes } from './hermes/suite.js'
import { tryMetro } from './metro/suite.js'
import { tryNext } from './next/suite.js'

const chosen = choose({
  firefox: (tarball) => tryBrowser(tarball, launchFirefox),
  webkit: (tarball) => tryBrowser(tarball, launchWebKit),
  hermes: tryHermes,
  metro: tryMetro,
  next: tryNext,
})

const tarball = pack()
for (const [name, tryPlatform] of chosen) {
  console.log(`\n${name}`)
  await check(name, () => tryPlatform(tarball), { limit: 20 * 60_000 })
}
summarise()
