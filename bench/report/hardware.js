import os from 'node:os'
import { number } from './markdown.js'

/** The machine, and how busy it is: figures taken under load are not worth keeping. */
export function describeHardware() {
  const memory = number(os.totalmem() / 2 ** 30)
  return (
    `${os.cpus()[0]?.model ?? 'Unknown processor'}, ${os.availableParallelism()} cores, ` +
    `${memory} GiB, ${os.type()} ${os.arch()}, Node ${process.versions.node}. ` +
    `Load average at the start: ${number(os.loadavg()[0], 2)}.`
  )
}
