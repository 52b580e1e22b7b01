// What the checks need of the machine: programs, ports and processes.

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { createServer } from 'node:http'
import path from 'node:path'
import { run } from '../package/project.js'

/** Returns the path of a program that is on PATH. */
export function find(program) {
  const places = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, program))
  return places.find((place) => fs.existsSync(place))
}

/** Returns a program's path. If it is not on PATH, installs its Debian package first. */
export function provide(program, debianPackage = program) {
  if (find(program)) return find(program)
  if (!find('apt-get')) {
    throw new Error(`${program} is not on PATH. Install it; Debian calls it ${debianPackage}.`)
  }
  const asRoot = process.getuid() === 0 ? [] : ['sudo']
  const apt = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get']
  run('.', ...apt, 'update')
  run('.', ...apt, 'install', '-y', debianPackage)
  return find(program)
}

/** Serves on a free loopback port, without keeping the process alive. */
export async function serve(listener) {
  const server = createServer(listener).unref()
  server.on('connection', (socket) => socket.unref())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  return { server, port, origin: `http://127.0.0.1:${port}` }
}

const givenPorts = new Set()

/** Never gives a port twice, since a browser keeps the cache and the storage of each origin. */
export async function findFreePort() {
  const { server, port } = await serve()
  await once(server.close(), 'close')
  if (givenPorts.has(port)) return findFreePort()
  givenPorts.add(port)
  return port
}

/** A proxy that forwards nothing, for what a program would send to other hosts by itself. */
export function serveDeadEnd() {
  return serve((_, response) => response.writeHead(403).end())
}

const kills = new Set()
process.on('exit', () => kills.forEach((kill) => kill()))

/** Starts a program. `stop` ends it and its children, and so does the end of this process. */
export function start(command, args, options) {
  const child = spawn(command, args, { ...options, detached: true, stdio: 'pipe' })
  const closed = once(child, 'close')
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))

  const kill = () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid)
  }
  kills.add(kill)
  return {
    getOutput: () => output,
    async stop() {
      kills.delete(kill)
      kill()
      await closed
    },
  }
}
