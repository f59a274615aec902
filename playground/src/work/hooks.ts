// Lanes as hooks: a component states its question, and is drawn again with the answer.

import { createContext } from "preact";
import { useContext, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Answer, Notice, Question, Reply, Task } from "../protocol";
import { Lane } from "./lane";

/** What all the lanes of a page share. */
export interface Workshop {
  /** The user has cancelled, and nothing runs until they go on. */
  isCancelled: boolean;
  /** Counts a job in or out. */
  count: (change: 1 | -1) => void;
}

export const WorkshopContext = createContext<Workshop>({ isCancelled: false, count: () => {} });

export interface Answered<T extends Task> {
  question: Question<T>;
  value: Answer<T>;
}

export interface Outcome<T extends Task> {
  /** The last answer that was no error, which may be to an earlier question. */
  last: Answered<T> | null;
  /** That answer, if it is to the present question. */
  current: Answered<T> | null;
  /** Those of the last reply, and whether they hold an error. */
  notices: Notice[];
  hasFailed: boolean;
}

interface Held<T extends Task> {
  key: string | null;
  reply: Reply<Answer<T>> | null;
  last: Answered<T> | null;
}

export function useLane<T extends Task>(task: T): Lane<T> {
  const lane = useMemo(() => new Lane(task), [task]);
  useLayoutEffect(() => () => lane.close(), [lane]);
  return lane;
}

/** Asks `question` whenever it changes, unless it is `null`. */
export function useAnswer<T extends Task>(task: T, question: Question<T> | null): Outcome<T> {
  const lane = useLane(task);
  const { isCancelled, count } = useContext(WorkshopContext);
  const [held, setHeld] = useState<Held<T>>({ key: null, reply: null, last: null });
  const key = question === null ? null : JSON.stringify(question);
  const isDue = key !== null && key !== held.key && !isCancelled;

  useLayoutEffect(() => void lane.warm(), [lane]);
  // `key` stands for `question`, which is a new object each time.
  useLayoutEffect(() => {
    if (!isDue || question === null) return lane.stop();
    lane.ask(question, (reply) => {
      const { value } = reply;
      setHeld(({ last }) => ({ key, reply, last: value === null ? last : { question, value } }));
    });
    count(1);
    return () => count(-1);
  }, [lane, key, isDue, count]);

  const hasFailed = held.reply?.value === null;
  const current = key === held.key && !hasFailed ? held.last : null;
  return { last: held.last, current, notices: held.reply?.notices ?? [], hasFailed };
}
