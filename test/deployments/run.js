// Runs the manual's recipes in Chromium, against a real server behind nginx.
//
// `npm run test:deployments -- hedged` runs only the checks with that text in their name.
// LIBRARY names the `dist` folder of a build to try in place of the source.

import { launchChromium } from '../platforms/browsers/chromium.js'
import { check, summarise } from '../platforms/check.js'
import { tryDeployments } from './suite.js'

const browser = await launchChromium()
console.log(browser.version)
// The scenarios mostly wait, and Playwright tells every page that it has the focus.
const options = { library: process.env.LIBRARY, only: process.argv[2], atOnce: 4 }
await check('chromium', () => tryDeployments(browser, options), { limit: 20 * 60_000 })
await browser.quit()
summarise()
