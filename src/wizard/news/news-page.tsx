import { useMemo } from 'react';
import type { Change, History } from '../../session/conflicts/history.js';
import { type Line, wrap } from '../kit/line.js';
import { Page, usePageWidth } from '../kit/page.js';
import { useFetched } from './use-fetched.js';

interface NewsPageProps {
  header: Line;
  history: History;
  /** Its commits come first. */
  file?: { path: string; commits: Change[] };
  onBack(): void;
}

/** All that is new in the template, to be read at length. */
export function NewsPage({ header, history, file, onBack }: NewsPageProps) {
  const width = usePageWidth();
  const fetched = useFetched(history.news);
  const all = useMemo(() => {
    const absent = fetched ? 'The template has no changelog, and no history within reach.' : 'Fetching…';
    const news = fetched?.value;
    if (!news) return wrap(absent, width, { tone: 'muted' });
    return [...wrap(news.title, width, { bold: true }), ...wrap(news.lines.join('\n'), width)];
  }, [fetched, width]);
  const own = file?.commits.flatMap(({ id, subject }) => wrap(`- ${subject} (${id.slice(0, 7)})`, width)) ?? [];
  const lead = own.length > 0 ? [...wrap(`Commits to ${file?.path}`, width, { bold: true }), ...own, ''] : [];
  const keys = [{ keys: ['esc', 'w', 'q', 'enter'], label: 'back', run: onBack }];
  return <Page header={header} title="What is new" lines={[...lead, ...all]} keys={keys} />;
}
