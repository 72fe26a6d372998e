import {
  useId,
  useState,
  type InputHTMLAttributes,
  type ReactElement,
  type ReactNode,
  type TextareaHTMLAttributes,
} from 'react';
import { Problem, problemIn } from './attempt.tsx';

interface FieldProps extends InputHTMLAttributes<HTMLInputElement> {
  label: string;
  name: string;
  hint?: string;
}

export function Field({ label, hint, ...input }: FieldProps): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} required aria-describedby={hint && `${id}-hint`} {...input} />
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

/** For a join code or a secret. */
export function CodeField(props: FieldProps): ReactElement {
  return (
    <Field
      className="code-input"
      dir="ltr"
      maxLength={24}
      autoFocus
      autoComplete="off"
      autoCapitalize="characters"
      spellCheck={false}
      {...props}
    />
  );
}

interface FormProps {
  action: ReactNode;
  /** What it throws is shown, and what was typed stays. */
  onSubmit: (fields: Record<string, string>) => Promise<unknown>;
  inline?: boolean;
  /** It does something that cannot be undone. */
  drastic?: boolean;
  /** Its fields are not emptied once it has been sent. */
  keeps?: boolean;
  children: ReactNode;
}

export function Form({ action, onSubmit, inline, drastic, keeps, children }: FormProps): ReactElement {
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<ReactNode>();

  async function submit(form: HTMLFormElement): Promise<void> {
    setBusy(true);
    setProblem(undefined);
    try {
      await onSubmit(Object.fromEntries(new FormData(form)) as Record<string, string>);
      if (!keeps) form.reset();
    } catch (error) {
      setProblem(problemIn(error));
    } finally {
      setBusy(false);
    }
  }

  return (
    <form
      className={inline ? 'form inline' : 'form'}
      onSubmit={(event) => {
        event.preventDefault();
        if (!busy) void submit(event.currentTarget);
      }}
    >
      {children}
      <button className={inline ? 'button' : `button large ${drastic ? 'drastic' : 'primary'}`} aria-disabled={busy}>
        {action}
      </button>
      <Problem>{problem}</Problem>
    </form>
  );
}

type WritingProps = TextareaHTMLAttributes<HTMLTextAreaElement> & { label: string; hint?: string };

export function Writing({ label, hint, ...area }: WritingProps): ReactElement {
  const id = useId();
  return (
    <div className="field writing">
      <label htmlFor={id}>{label}</label>
      <textarea id={id} rows={3} aria-describedby={hint && `${id}-hint`} {...area} />
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}
