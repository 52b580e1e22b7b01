// Checks the tarball that users would install.

import path from 'node:path'
import { tryEntries } from './entries.js'
import { checkReferenceLinks } from './links.js'
import { pack, run } from './project.js'

const tarball = pack()
run('.', 'publint', '--strict', tarball)
run('.', 'attw', tarball)
tryEntries(tarball)

const folder = path.dirname(tarball)
run(folder, 'tar', '-xzf', tarball)
checkReferenceLinks(path.join(folder, 'package'))
