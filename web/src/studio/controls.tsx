/** The plain controls that panels and dialogs are made of. */

import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useId, useRef } from 'preact/hooks';
import { formatDegrees } from '../widgets/format.ts';
import { attachments } from '../work/intake.ts';
import type { Attachment, Work } from '../work/work.ts';
import { useStudio } from './context.ts';

interface ButtonProps {
  label: string;
  icon?: LucideIcon;
  /** Classes of `.button`. With `icon` among them, the label is only read out and shown as a tip. */
  look?: string;
  disabled?: boolean;
  pressed?: boolean;
  onClick(): void;
}

export function Button({ label, icon: Icon, look = '', disabled, pressed, onClick }: ButtonProps) {
  const isIcon = look.includes('icon');
  return (
    <button
      type="button"
      class={`button ${look}`}
      aria-label={label}
      title={isIcon ? label : undefined}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={onClick}
    >
      {Icon && <Icon aria-hidden="true" />}
      {!isIcon && <span>{label}</span>}
    </button>
  );
}

interface TileProps {
  title: string;
  detail: string;
  look?: string;
  disabled?: boolean;
  onClick(): void;
}

export function Tile({ title, detail, look = '', disabled, onClick }: TileProps) {
  return (
    <button type="button" class={`tile ${look}`} disabled={disabled} onClick={onClick}>
      <strong>{title}</strong>
      <span>{detail}</span>
    </button>
  );
}

type FileButtonProps = Omit<ButtonProps, 'onClick'> & {
  accept?: string;
  multiple?: boolean;
  onFiles(files: Attachment[]): void;
};

export function FileButton({ accept, multiple, onFiles, ...button }: FileButtonProps) {
  const input = useRef<HTMLInputElement | null>(null);
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    const files = attachments(currentTarget.files ?? []);
    // Otherwise the same file, saved again, could not be chosen a second time.
    currentTarget.value = '';
    if (files.length > 0) onFiles(files);
  };
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input ref={input} type="file" hidden accept={accept} multiple={multiple} onChange={onChange} />
    </>
  );
}

interface SliderProps {
  label: string;
  value: number;
  /** The least value, the greatest, and the step. */
  range: readonly [number, number, number];
  /** The value as it is written. */
  text: string;
  disabled?: boolean;
  onInput(value: number): void;
}

/** One drag of it is one step of undo. */
export function Slider({ label, value, range: [min, max, step], text, disabled, onInput }: SliderProps) {
  const { history } = useStudio();
  return (
    <label class="slider">
      <span>{label}</span>
      <input
        type="range"
        {...{ min, max, step, value, disabled }}
        aria-label={label}
        aria-valuetext={text}
        onInput={(event) => onInput(event.currentTarget.valueAsNumber)}
        onChange={() => history.seal()}
      />
      <span aria-hidden="true">{text}</span>
    </label>
  );
}

/** The angle is in radians. */
export function TurnSlider({ angle, onInput }: { angle: number; onInput(angle: number): void }) {
  return (
    <Slider
      label="Turn"
      value={(180 * angle) / Math.PI}
      range={[-180, 180, 1]}
      text={formatDegrees(angle)}
      onInput={(degrees) => onInput((Math.PI * degrees) / 180)}
    />
  );
}

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  options: readonly (readonly [Value, ComponentChildren])[];
  look?: string;
  onChange(value: Value): void;
}

export function Choice<Value>({ label, value, options, look = '', onChange }: ChoiceProps<Value>) {
  const name = useId();
  return (
    <fieldset class={`segments ${look}`} aria-label={label}>
      {options.map(([option, content]) => (
        <label key={String(option)}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          {content}
        </label>
      ))}
    </fieldset>
  );
}

type Flag = { [Name in keyof Work]: Work[Name] extends boolean ? Name : never }[keyof Work];

/** A checkbox for one of the work's flags. */
export function Check({ flag, children }: { flag: Flag; children: ComponentChildren }) {
  const studio = useStudio();
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={studio.work[flag]}
        onChange={(event) => studio.edit({ [flag]: event.currentTarget.checked })}
      />
      {children}
    </label>
  );
}

interface GroupProps {
  title: string;
  look?: string;
  /** Stands at the end of the heading's row. */
  action?: ComponentChildren;
  children: ComponentChildren;
}

export function Group({ title, look = '', action, children }: GroupProps) {
  return (
    <div class={`group ${look}`}>
      <div class="group-head">
        <h2>{title}</h2>
        {action}
      </div>
      {children}
    </div>
  );
}
