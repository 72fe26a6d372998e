import { currentCompletions, selectedCompletionIndex } from '@codemirror/autocomplete';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState, Prec, type ChangeSpec, type Extension } from '@codemirror/state';
import { EditorView, keymap, placeholder, type ViewUpdate } from '@codemirror/view';
import { PART_TEXT_LIMIT, type Diagnostic, type Fix, type ProblemEvent, type RunError } from '@tutti/protocol';
import type { Analysis, PartFindings, Witness } from '@tutti/sessions';
import { yCollab, yUndoManagerKeymap } from 'y-codemirror.next';
import type { Language } from '../../base/language/language.ts';
import { isNote, type Music } from '../../base/music/music.ts';
import { Signal, Store } from '../../base/state/store.ts';
import type { PartText, Workspace } from '../../base/text/part-text.ts';
import { say, t } from '../../base/words/translate.ts';
import { assistance } from './assistance.ts';
import { cursors } from './cursors.ts';
import { editing } from './editing.ts';
import { inPageDirection } from './editor-words.ts';
import { LineMarks, type LineMark } from './line-marks.ts';
import { Places, RunPlaces } from './run-places.ts';
import { tileRolls } from './tile-rolls.ts';
import { TimingMarks } from './timing-marks.ts';
import { finishTyping, isUnfinished, typing } from './typing.ts';
import { witnessMarks, type WitnessPlace } from './witness-marks.ts';
import './editor.css';

/** A skipped round that has a fix comes from the class's own sync rule, and is what its teacher asked for. */
const calmedByClassRule = (diagnostic: Diagnostic): Diagnostic =>
  diagnostic.code === 'skipped-round' && diagnostic.fix ? { ...diagnostic, severity: 'info' } : diagnostic;

export interface EditorServices {
  language: Language;
  analyse: (source: string) => Promise<PartFindings>;
  /** Undefined for a run that was made from another workspace. */
  sourceOf: (run: number) => Promise<string | undefined>;
  notify: (message: string) => void;
}

export interface Access {
  label: string;
  editable: boolean;
}

/** One that is `unfinished` is a mistake only because the code is still being typed, and is told calmly. */
export type Problem = Diagnostic & { unfinished?: boolean };

/** Long enough that a word is not marked wrong while it is still being typed. */
const CHECK_AFTER_MS = 700;
const LIT_SECONDS = 0.13;
const WARNING_SECONDS = 15;
const SEVERITIES = ['error', 'warning', 'info'];

const openedFiles = new WeakSet<Workspace>();

/** Has the tips shown for a workspace that a file went into. Its editor may not have been made yet. */
export const noteOpenedFile = (workspace: Workspace): void => void openedFiles.add(workspace);

/** The editor of one of a part's workspaces: its shared text, what is wrong with it, and which of its lines are playing. */
export class PartEditor {
  readonly view: EditorView;
  /** The view's state, as of the last change of its text, cursor or suggestions. */
  readonly state: Store<EditorState>;
  /** A grid or a slider has changed the text. */
  readonly touched = new Signal();
  /** Where they stand in the text as it is now, the gravest first. */
  readonly problems = new Store<Problem[]>([]);
  /** Whether remarks that are no mistakes are shown below the editor. */
  readonly tipsShown = new Store(false);
  /** The analysis depends on what classmates are playing. */
  listens = false;
  readonly analysis = new Store<Analysis | undefined>(undefined);
  readonly witnessPlace = new Store<WitnessPlace | undefined>(undefined);
  private readonly witnessLines = new LineMarks();
  private readonly timing = new TimingMarks();
  private readonly access = new Compartment();
  private readonly tools = new Compartment();
  private readonly playing = new LineMarks();
  private runs: RunPlaces;
  private runErrors: RunError[] = [];
  private warning: RunError | undefined;
  private readonly unfollowNames: () => void;
  private checked: { places: Places; diagnostics: Diagnostic[] } | undefined;
  private timer: number | undefined;
  private mayBeFromSonicPi = false;
  private isJustPasted = false;
  private lastEditWasTouch = false;

  constructor(
    private readonly text: PartText,
    readonly workspace: Workspace,
    access: Access,
    private readonly services: EditorServices,
  ) {
    this.runs = this.newRunPlaces();
    this.view = new EditorView({
      doc: workspace.text.toJSON(),
      extensions: [
        Prec.high(keymap.of(yUndoManagerKeymap)),
        lintGutter({ markerFilter: (marks) => marks.filter(({ severity }) => severity !== 'info') }),
        this.timing.extension,
        editing(() =>
          services.notify(
            t('That would not fit. A part holds {count, plural, one {# character} other {# characters}}.', {
              count: PART_TEXT_LIMIT,
            }),
          ),
        ),
        assistance(services.language.catalogue.get),
        yCollab(workspace.text, null, { undoManager: workspace.undo }),
        cursors(workspace.text, text.awareness),
        this.playing.extension,
        this.witnessLines.extension,
        tileRolls((source) => services.language.tilePictures(source)),
        this.access.of(accessRules(access)),
        this.tools.of([]),
        typing,
        EditorView.updateListener.of((update) => this.follow(update)),
      ],
    });
    this.state = new Store(this.view.state);
    // CodeMirror marks only the text itself, and suggestions and classmates' names stand beside it.
    this.view.dom.translate = false;
    this.checkAfter(0);
    // A sample that was unknown may have been uploaded.
    this.unfollowNames = services.language.catalogue.subscribe(() => this.checkAfter(0));
  }

  setAccess(access: Access): void {
    this.view.dispatch({ effects: this.access.reconfigure(accessRules(access)) });
  }

  /** Adds what a tool that loads later needs of the editor, in place of what was added before. */
  setTools(tools: Extension): void {
    this.view.dispatch({ effects: this.tools.reconfigure(tools) });
  }

  /** Changes the text for a grid or a slider. It is one step to undo, together with those that it `continues`. */
  touch(changes: ChangeSpec, { continues = false, cursor }: { continues?: boolean; cursor?: number } = {}): void {
    if (this.view.state.readOnly) return;
    const { undo } = this.workspace;
    // Yjs joins a change to the last one if that was made a moment ago.
    undo.lastChange = continues ? Date.now() : 0;
    const made = this.view.state.changes(changes);
    let changedAt = 0;
    made.iterChangedRanges((_from, _to, _newFrom, newTo) => (changedAt = newTo));
    this.view.dispatch({
      changes: made,
      userEvent: 'input.touch',
      selection: cursor === undefined ? undefined : { anchor: cursor },
      effects: EditorView.scrollIntoView(changedAt),
    });
    undo.stopCapturing();
    this.touched.emit();
  }

  /** For when run numbers start again, with another room clock or a practice. */
  forgetRuns(): void {
    this.runs = this.newRunPlaces();
  }

  setRunErrors(errors: RunError[]): void {
    this.runErrors = errors;
    this.markProblems();
  }

  /** Shows what was found in a text, in place of what was found before. */
  private setChecked(source: string, diagnostics: Diagnostic[]): void {
    this.checked = { places: new Places(source), diagnostics };
    this.markProblems();
  }

  /** Shows why a Run did not start. */
  setRefused(source: string, diagnostic: Diagnostic): void {
    finishTyping(this.view);
    this.setChecked(source, [diagnostic]);
  }

  /** Call it every frame. */
  showPlaying(music: Music): void {
    const { part } = this.text;
    const now = music.now();
    const marks: LineMark[] = [];
    const mark = (run: number | undefined, line: number | undefined, style: Omit<LineMark, 'at'>): void => {
      const at = this.runs.get(run)?.line(line ?? 0, this.view.state.doc);
      if (at !== undefined && !marks.some((other) => other.at === at && other.note === style.note))
        marks.push({ at, ...style });
    };
    for (const event of music.history.of(part).recent) {
      if (isNote(event) && event.t <= now && event.t > now - LIT_SECONDS)
        mark(event.run, event.line, { className: 'lit' });
    }
    for (const { run, waiting } of music.status.get().get(part)?.threads ?? []) {
      if (waiting)
        mark(run, waiting.line, { className: 'waiting', note: t('waiting for {cue}', { cue: say(waiting.cue) }) });
    }
    this.playing.show(this.view, marks);

    // A warning, such as a note that was cut, would go unseen in the log.
    const warning = music.history.of(part).log.findLast((event): event is ProblemEvent => event.kind === 'warning');
    const runs =
      music.status
        .get()
        .get(part)
        ?.threads.map(({ run }) => run) ?? [];
    const current = warning && warning.t > now - WARNING_SECONDS && runs.every((run) => run <= (warning.run ?? 0));
    if ((current ? warning : undefined) === this.warning) return;
    this.warning = current ? warning : undefined;
    this.markProblems();
  }

  applyFix({ from, to, insert }: Fix): void {
    this.view.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      scrollIntoView: true,
    });
    this.view.focus();
    this.checkAfter(0);
  }

  goTo({ from, to }: Diagnostic): void {
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  /** The run that shows how a problem comes about, if it is a deadlock. */
  witnessOf({ code, line }: Diagnostic): Witness | undefined {
    if (code !== 'deadlock' && code !== 'may-deadlock' && code !== 'never-cued') return undefined;
    const { doc } = this.view.state;
    const isHere = (waiting: number): boolean =>
      this.checked?.places.line(waiting, doc) === doc.line(Math.min(line, doc.lines)).from;
    return this.analysis.get()?.witnesses?.find(({ lines }) => lines.some(isHere));
  }

  /** Lights the lines that send and wait at one step of a witness, and brings the first into view. */
  showWitness(witness: Witness, step = 0): void {
    const place = { witness, step };
    const marks = witnessMarks(place).flatMap(({ line, kind, note }): LineMark[] => {
      const at = this.checked?.places.line(line, this.view.state.doc);
      const className = `witness-${kind}`;
      return at === undefined
        ? []
        : [
            { at, className },
            { at, className, note },
          ];
    });
    this.witnessPlace.set(place);
    this.witnessLines.show(this.view, marks);
    if (marks[0])
      this.view.dispatch({ effects: EditorView.scrollIntoView(marks[0].at, { y: 'nearest', yMargin: 60 }) });
  }

  closeWitness(): void {
    this.witnessPlace.set(undefined);
    this.witnessLines.show(this.view, []);
  }

  close(): void {
    this.unfollowNames();
    clearTimeout(this.timer);
    this.view.destroy();
  }

  private follow({ state, startState, docChanged, selectionSet, transactions }: ViewUpdate): void {
    const suggests = [currentCompletions, selectedCompletionIndex].some((read) => read(state) !== read(startState));
    if (docChanged || selectionSet || suggests) this.state.set(state);
    // Not at once: the view may not be changed while it reports a change.
    if (docChanged || state.field(typing) !== startState.field(typing)) queueMicrotask(() => this.markProblems());
    if (!docChanged) return;
    const was = (event: string): boolean => transactions.some((change) => change.isUserEvent(event));
    this.isJustPasted ||= was('input.paste');
    if (was('input') || was('delete')) this.lastEditWasTouch = was('input.touch');
    const { undoing, redoing } = this.workspace.undo;
    if ((undoing || redoing) && this.lastEditWasTouch) this.touched.emit();
    this.checkAfter(CHECK_AFTER_MS);
  }

  private newRunPlaces(): RunPlaces {
    return new RunPlaces(this.services.sourceOf, () => this.markProblems());
  }

  checkAfter(ms: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      const source = this.view.state.doc.toString();
      // Without the checker, which may not have downloaded, Run still reports mistakes.
      this.services.analyse(source).then(
        (findings) => this.showFindings(source, findings),
        () => undefined,
      );
    }, ms);
  }

  private showFindings(source: string, { analysis, listens }: PartFindings): void {
    this.listens = listens;
    // A classmate's Run has the text analysed again, and need not interrupt someone who is stepping through it.
    const shown = JSON.stringify(this.witnessPlace.get()?.witness);
    if (!analysis.witnesses?.some((witness) => JSON.stringify(witness) === shown)) this.closeWitness();
    // What Sonic Pi would do matters to a piece that came from there, in a file or on the clipboard.
    const isJustOpened = openedFiles.delete(this.workspace);
    this.mayBeFromSonicPi ||= isJustOpened || this.isJustPasted;
    const isWorthTelling = ({ code }: Diagnostic): boolean =>
      code !== 'rule-differs' || (this.mayBeFromSonicPi && analysis.syncRule === 'together');
    const diagnostics = analysis.diagnostics.filter(isWorthTelling).map(calmedByClassRule);
    if (isJustOpened || (this.isJustPasted && diagnostics.some(({ code }) => code === 'rule-differs')))
      this.tipsShown.set(true);
    if (source === this.view.state.doc.toString()) this.isJustPasted = false;
    this.setChecked(source, diagnostics);
    // Half-typed code does not parse, and the figures would flicker if they went each time.
    if (analysis.verdict === 'error' && analysis.lines.length === 0) return;
    this.analysis.set(analysis);
    this.timing.show(this.view, analysis, new Places(source));
  }

  private markProblems(): void {
    const { doc, readOnly } = this.view.state;
    const met = [...this.runErrors, ...(this.warning ? [this.warning] : [])].flatMap(
      ({ run, diagnostic }) => this.runs.get(run)?.diagnostic(diagnostic, doc) ?? [],
    );
    const found = this.checked?.diagnostics
      .flatMap((diagnostic) => this.checked?.places.diagnostic(diagnostic, doc) ?? [])
      .map((problem): Problem =>
        isUnfinished(problem, this.view.state) ? { ...problem, severity: 'info', unfinished: true } : problem,
      );
    // A mistake that was foreseen and then met is told once, in the words that come with a fix.
    const foreseen = (error: Diagnostic): boolean =>
      !!found?.some(({ line, severity }) => line === error.line && severity === 'error');
    const problems = [...met.filter((error) => !foreseen(error)), ...(found ?? [])].sort(
      (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
    );
    if (JSON.stringify(problems) === JSON.stringify(this.problems.get())) return;
    this.problems.set(problems);
    const marks = problems.map((problem) => {
      const { from, to, severity, fix } = problem;
      const message = say(problem);
      return {
        from,
        to,
        severity,
        message,
        renderMessage: () => inPageDirection(message),
        actions: fix && !readOnly ? [{ name: t('Fix it'), apply: () => this.applyFix(fix) }] : [],
      };
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }
}

const hintFor = (editable: boolean): string =>
  editable ? t('Type  play 60  here, then press Run.') : t('Nothing here yet.');

const accessRules = ({ label, editable }: Access): Extension => [
  EditorState.readOnly.of(!editable),
  EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
  placeholder(() => inPageDirection(hintFor(editable))),
  EditorView.contentAttributes.of({ 'aria-placeholder': hintFor(editable) }),
];
