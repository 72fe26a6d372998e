import { LESSONS, type Lesson, type Marks } from '@tutti/lessons';
import { ArrowLeft, ArrowRight, Check, Circle, CircleCheck, Send } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { preferences } from '../../base/state/preferences.ts';
import { Store, useStore } from '../../base/state/store.ts';
import { messageOf } from '../../base/words/words.ts';
import { HandOutDialog, useRoom } from '../room/index.ts';
import './lessons-panel.css';

/** Outside the panel, so that the lesson is still open after a look at the sounds. */
const openLesson = new Store<Lesson | undefined>(undefined);

/** Words between backticks are code. */
const withCode = (text: string): (ReactElement | string)[] =>
  text.split('`').map((words, index) => (index % 2 === 1 ? <code key={index}>{words}</code> : words));

/** Ticks are kept for each person, since computers are shared. */
function useTicks(): [(lesson: Lesson) => boolean, (lesson: Lesson) => void] {
  const { you } = useRoom();
  const { lessonsDone } = useStore(preferences);
  const key = ({ id }: Lesson): string => `[${you.id} ${id}]`;
  const isDone = (lesson: Lesson): boolean => lessonsDone.includes(key(lesson));
  return [isDone, (lesson) => isDone(lesson) || preferences.patch({ lessonsDone: lessonsDone + key(lesson) })];
}

function Task({ lesson }: { lesson: Lesson }): ReactElement {
  const { visit, text } = useRoom();
  const [marks, setMarks] = useState<Marks>();
  const [, tick] = useTicks();
  const next = LESSONS[LESSONS.indexOf(lesson) + 1];

  async function check(): Promise<void> {
    const marked = await visit.language.mark(lesson.id, text.open.get().text.toJSON());
    setMarks(marked);
    if (marked.done) tick(lesson);
  }

  return (
    <section className="task" aria-label="Your task">
      <p>
        <strong>Your task.</strong> {withCode(lesson.task)}
      </p>
      <ul>
        {lesson.goals.map(({ words }, index) => (
          <li key={words} className={marks?.met[index] ? 'good' : undefined}>
            {marks?.met[index] ? (
              <CircleCheck role="img" aria-label="done" />
            ) : (
              <Circle role="img" aria-label="to do" />
            )}{' '}
            {words}
          </li>
        ))}
      </ul>
      <p aria-live="polite">
        {marks?.error && `There is a mistake on line ${marks.error.line}. Mend that first.`}
        {marks &&
          !marks.error &&
          (marks.done ? <strong className="good">Well done!</strong> : 'Not yet. Look at what has no tick.')}
      </p>
      {marks?.done && next ? (
        <button className="button primary" onClick={() => openLesson.set(next)}>
          Next lesson <ArrowRight />
        </button>
      ) : (
        <button
          className="button primary"
          onClick={() => void check().catch((error) => visit.notify(messageOf(error)))}
        >
          <Check /> Check my work
        </button>
      )}
    </section>
  );
}

function TeacherNote({ lesson }: { lesson: Lesson }): ReactElement {
  const [handingOut, setHandingOut] = useState(false);
  return (
    <details>
      <summary>For the teacher</summary>
      <p>{lesson.teacherNote}</p>
      <p>One answer:</p>
      <pre>{lesson.answer}</pre>
      <button className="button" onClick={() => setHandingOut(true)}>
        <Send /> Hand out its code
      </button>
      {handingOut && <HandOutDialog code={lesson.code} onClose={() => setHandingOut(false)} />}
    </details>
  );
}

function LessonPage({ lesson }: { lesson: Lesson }): ReactElement {
  const { visit, you, text, editor, editable } = useRoom();

  function takeCode(): void {
    const holding = (code: string): number | undefined =>
      text.workspaces.find((tab) => tab.text.toJSON().trim() === code)?.index;
    const free = holding(lesson.code.trim()) ?? holding('');
    const index = free ?? text.open.get().index;
    text.replace(index, lesson.code);
    text.turnTo(index, true);
    visit.notify(
      free === undefined
        ? 'All the tabs were full, so it has replaced this one. Ctrl+Z brings your code back.'
        : undefined,
    );
    editor?.view.focus();
  }

  return (
    <article className="lesson">
      <button className="button small quiet" onClick={() => openLesson.set(undefined)}>
        <ArrowLeft /> All lessons
      </button>
      <h2>
        {LESSONS.indexOf(lesson) + 1}. {lesson.title}
      </h2>
      {lesson.story.map((paragraph) => (
        <p key={paragraph}>{withCode(paragraph)}</p>
      ))}
      <pre>{lesson.code}</pre>
      <button className="button" disabled={!editable || !editor} onClick={takeCode}>
        Use this code
      </button>
      <Task lesson={lesson} />
      {you.role === 'teacher' && <TeacherNote lesson={lesson} />}
    </article>
  );
}

export function LessonsPanel(): ReactElement {
  const lesson = useStore(openLesson);
  const [isDone] = useTicks();
  if (lesson) return <LessonPage key={lesson.id} lesson={lesson} />;
  return (
    <ol className="lessons">
      {LESSONS.map((each, index) => (
        <li key={each.id}>
          <button className="button quiet" onClick={() => openLesson.set(each)}>
            <span className="muted">{index + 1}</span> {each.title}
            {isDone(each) && <CircleCheck className="good push" role="img" aria-label="done" />}
          </button>
        </li>
      ))}
    </ol>
  );
}
