import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'redux-keep-latest-'))
process.on('exit', () => fs.rmSync(root, { recursive: true, force: true }))

export function run(cwd, command, ...args) {
  execFileSync(command, args, { cwd, stdio: 'inherit', timeout: 20 * 60_000 })
}

export function install(cwd, ...packages) {
  run(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', ...packages)
}

/** Builds and packs the package, and returns the tarball's path. */
export function pack() {
  execFileSync('npm', ['pack', '--pack-destination', root], { stdio: 'pipe' })
  return path.join(
    root,
    fs.readdirSync(root).find((name) => name.endsWith('.tgz')),
  )
}

/** Makes a directory outside the checkout, with a copy of `from`. It is removed on exit. */
export function copyOutside(from, filter) {
  const directory = fs.mkdtempSync(path.join(root, 'project-'))
  fs.cpSync(from, directory, { recursive: true, filter })
  return directory
}

/** Makes an app with these packages, and runs the main job in it by import and by require. */
export function runApp(...packages) {
  const app = copyOutside('test/package/app')
  fs.writeFileSync(path.join(app, 'package.json'), '{ "private": true, "type": "module" }')
  install(app, ...packages)
  for (const script of ['byImport.mjs', 'byRequire.cjs']) {
    execFileSync(process.execPath, [script], { cwd: app, stdio: 'inherit', timeout: 60_000 })
  }
  return app
}
