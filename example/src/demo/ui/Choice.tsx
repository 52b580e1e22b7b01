import { useId, type ReactNode } from 'react'

interface Props<Value> {
  legend: string
  options: readonly Value[]
  value: Value
  onChange: (value: Value) => void
  label?: (value: Value) => string
  hint?: string
  disabled?: boolean
}

/** Radio buttons that look like a segmented control. */
export function Choice<Value>(props: Props<Value>): ReactNode {
  const { legend, options, value, onChange, label = String, hint, disabled } = props
  const id = useId()
  return (
    <fieldset className="choice" disabled={disabled} aria-describedby={hint && id}>
      <legend>{legend}</legend>
      <div className="segments" data-count={options.length}>
        {options.map((option) => (
          <label key={String(option)}>
            <input
              type="radio"
              name={id}
              checked={option === value}
              onChange={() => {
                onChange(option)
              }}
            />
            {label(option)}
          </label>
        ))}
      </div>
      {hint && <p id={id}>{hint}</p>}
    </fieldset>
  )
}
