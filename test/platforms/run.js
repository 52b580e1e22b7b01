// Runs the packed package on other platforms than Node. It installs much, so CI leaves it out.
// Name platforms to run only those: `npm run test:platforms -- firefox hermes`.

import { tryDeployments } from '../deployments/suite.js'
import { choose, pack } from '../package/project.js'
import { launchFirefox } from './browsers/firefox.js'
import { tryBrowser } from './browsers/suite.js'
import { launchWebKit } from './browsers/webkit.js'
import { webKitWithCache } from './browsers/webkitWithCache.js'
import { check, summarise } from './check.js'
import { tryHermes } from './hermes/suite.js'
import { tryMetro } from './metro/suite.js'
import { tryNext } from './next/suite.js'

/** `pack` builds it. */
const library = 'dist'

const chosen = choose({
  firefox: (tarball) => tryBrowser(tarball, launchFirefox),
  webkit: (tarball) => tryBrowser(tarball, launchWebKit),
  async 'firefox-deployments'() {
    const browser = await launchFirefox()
    await tryDeployments(browser, { library }).finally(browser.quit)
  },
  'webkit-deployments': () => tryDeployments(webKitWithCache, { library, atOnce: 3 }),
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
