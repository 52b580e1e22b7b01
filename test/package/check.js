// Checks the tarball that users would install.

import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { pack, run, runApp } from './project.js'

const { devDependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'))
const tarball = pack()

run('.', 'publint', '--strict', tarball)
run('.', 'attw', tarball)

const app = runApp(tarball, `@reduxjs/toolkit@${devDependencies['@reduxjs/toolkit']}`)
assert.ok(!fs.existsSync(path.join(app, 'node_modules/react')), 'React must not be installed')

for (const entry of ['react.js', 'react.cjs']) {
  const code = fs.readFileSync(path.join(app, 'node_modules/redux-keep-latest/dist', entry), 'utf8')
  assert.match(code, /^['"]use client['"]/, `${entry} must begin with 'use client'`)
}
console.log('The tarball runs by import and by require, with no React')
