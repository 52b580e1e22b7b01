import type { ReactNode } from 'react'
import { Icon, type IconName } from './Icon'

export interface Look {
  icon: IconName
  tone: 'quiet' | 'busy' | 'good' | 'warn' | 'bad'
}

/** A state told three ways: by a shape, by words and by a colour. */
export function Status({ icon, tone, children }: Look & { children: ReactNode }): ReactNode {
  return (
    <span className="status" data-tone={tone}>
      <Icon name={icon} />
      <span>{children}</span>
    </span>
  )
}
