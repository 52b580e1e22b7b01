// SidebarRow.tsx
import { useSelector } from 'react-redux'
import type { StateWithRequests } from 'redux-keep-latest'
import { note } from './note'

export function SidebarRow({ row }: { row: { id: string; title: string; version: number } }) {
  const title = useSelector((state: StateWithRequests) => {
    const { value, base, status } = note.select(state, row.id)
    const isOlder = status === 'saved' && base && base.version < row.version
    return value && !isOlder ? value.title : row.title
  })
  return <li>{title}</li>
}
