import { briefly } from '../session/conflicts/history.js';
import type { Session } from '../session/session.js';
import { type Driving, interruptible } from './context.js';
import { drive } from './drive.js';
import { printLines } from './output.js';
import type { Result } from './report.js';

const MOST_LINES = 40;

/** Drives an update. The template's history is fetched for a dry run and for JSON, where those are shown. */
export async function driveWithHistory(session: Session, driving: Driving, isShown: boolean): Promise<Result> {
  const history = isShown ? session.history : undefined;
  const { json, dryRun, diff } = driving.flags;
  try {
    const news = history && !json && dryRun && !diff && (await interruptible(history.news));
    if (news)
      printLines([[['bold', news.title]], ...briefly(news, MOST_LINES).map((line) => [line && `  ${line}`]), []]);
    const result = await drive(session, driving);
    const changed = (result.outcome ?? result.plan).files.filter(({ action }) => action !== 'unchanged');
    const commitsOf = history && json && changed.length > 0 && (await interruptible(history.commits));
    if (!commitsOf) return result;
    const commits = changed.map((file) => [file.path, commitsOf(file)] as const);
    return { ...result, commits: new Map(commits.filter(([, found]) => found.length > 0)) };
  } finally {
    history?.stop();
  }
}
