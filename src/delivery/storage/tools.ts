// What the watch lends to the storage of writes. If that imported these itself, every app with a write
// would carry them. If the watch imported that, every app with a draft would.

import { claim, findDead, hasLocks } from './claim'
import { createItems } from './items'
import { toJson } from './toJson'

export const storageTools = { claim, createItems, findDead, hasLocks, toJson }

export type StorageTools = typeof storageTools
