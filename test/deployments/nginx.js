// Debian's nginx, run from a temporary folder and never as root.

import assert from 'node:assert/strict'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { run } from '../package/project.js'
import { eventually } from '../platforms/check.js'
import { find, findFreePort, start } from '../platforms/machine.js'

const NOBODY = 65_534
const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {}

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'redux-keep-latest-nginx-'))
fs.chmodSync(root, 0o755)
process.on('exit', () => fs.rmSync(root, { recursive: true, force: true }))

/** A missing nginx is only unpacked, because installing it would start a public server on port 80. */
function provideNginx() {
  const unpacked = path.join(root, 'usr/sbin/nginx')
  const found = find('nginx') ?? ['/usr/sbin/nginx', unpacked].find(fs.existsSync)
  if (found) return found
  assert.ok(find('apt-get'), 'nginx is not on PATH. Install it.')
  run(root, 'sh', '-c', 'apt-get download nginx && dpkg --extract nginx_*.deb .')
  return unpacked
}

function configOf({ http = '', server = '', api = '' }, ports, appPort) {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
  return `
    daemon off;
    pid nginx.pid;
    events {}
    http {
      ${temporary.map((kind) => `${kind}_temp_path ${kind};`).join('\n')}
      log_format calls escape=json '{"at":$msec,"line":"$request_method $request_uri","status":"$status"}';
      access_log access.log calls;
      upstream app { server 127.0.0.1:${appPort}; }
      ${http}
      server {
        ${ports.map((port) => `listen 127.0.0.1:${port};`).join('\n')}
        location / { access_log off; proxy_pass http://app; }
        location /api/ { ${api} proxy_pass http://app; }
        ${server}
      }
    }`
}

/** Puts nginx in front of the server on `appPort`. It answers alike on two origins. */
export async function startNginx(deployment, appPort) {
  const prefix = fs.mkdtempSync(path.join(root, 'prefix-'))
  if (user.uid) fs.chownSync(prefix, user.uid, user.gid)
  const ports = [await findFreePort(), await findFreePort()]
  const [origin, otherOrigin] = ports.map((port) => `http://127.0.0.1:${port}`)
  fs.writeFileSync(path.join(prefix, 'nginx.conf'), configOf(deployment, ports, appPort))

  const nginx = start(provideNginx(), ['-p', prefix, '-c', 'nginx.conf', '-e', 'stderr'], user)
  // It writes this file once it listens.
  const pid = path.join(prefix, 'nginx.pid')
  await eventually(() => assert.ok(fs.existsSync(pid), `nginx did not start. ${nginx.getOutput()}`))

  return {
    origin,
    otherOrigin,
    stop: nginx.stop,
    /** The calls of the API that nginx has answered, each with its `line`, `status` and time `at` in ms. */
    log: () =>
      fs
        .readFileSync(path.join(prefix, 'access.log'), 'utf8')
        .split('\n')
        .slice(0, -1)
        .map((entry) => JSON.parse(entry))
        .map(({ at, line, status }) => ({ at: at * 1000, line, status: Number(status) })),
  }
}
