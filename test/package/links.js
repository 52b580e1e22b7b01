import fs from 'node:fs'
import path from 'node:path'

/** Throws if the reference of an installed package links to a file that the package lacks. */
export function checkReferenceLinks(packageRoot) {
  const docs = path.join(packageRoot, 'docs')
  const links = [
    ...fs.readFileSync(path.join(docs, 'api.md'), 'utf8').matchAll(/\]\(([^)#:]+)[)#]/g),
  ]
  const missing = links
    .map(([, file]) => file)
    .filter((file) => !fs.existsSync(path.join(docs, file)))
  if (links.length === 0 || missing.length > 0)
    throw new Error(`The package lacks ${missing.join(', ')}`)
}
