import { UsageError } from '../../errors.js';
import { openProject } from '../../project/project.js';
import type { Context } from '../../session/context.js';
import { chooseTemplate } from '../../session/load/catalogs.js';
import { layerFrom } from '../../session/load/layers.js';
import { answersFileIn } from '../../session/load/path-rules.js';
import { describeSource, loadTemplate, requestFor, type Template } from '../../session/load/template.js';
import { openSession } from '../../session/open.js';
import { CURRENT, type Request } from '../../session/request.js';
import type { Session } from '../../session/session.js';
import { readForeignRecords } from './foreign-records.js';

/** How many layers `adopt` records: one for each record of Copier's or cruft's, unless the request names a template. */
export function layersToAdopt(context: Context, request: Request): number {
  return request.from === undefined ? Math.max(1, readForeignRecords(context.cwd, answersFileIn(request)).length) : 1;
}

/** Records a recipe and a base for a folder, and changes none of its files. */
export async function openAdopt(context: Context, folder: string, asked: Request, index = 0): Promise<Session> {
  const request = asked.ref === CURRENT ? { ...asked, ref: undefined } : asked;
  const named = answersFileIn(request);
  const project = openProject(folder, context.notify);
  const records = readForeignRecords(folder, named);
  if (named !== undefined && records.length === 0 && request.from === undefined) {
    throw new UsageError('There is no such answers file.', {
      where: { file: named },
      hint: "Give its path from the project's top.",
    });
  }
  const record = request.from === undefined || records.length === 1 ? records[index] : undefined;
  let template: Template;
  if (record) {
    const given = request.from === undefined ? record : requestFor(context, request);
    const version =
      request.ref === undefined ? { ref: record.ref ?? record.commit, commit: record.commit } : { ref: request.ref };
    template = await loadTemplate(context, {
      source: given.source,
      directory: request.directory ?? record.directory,
      ...version,
    });
    if (record.follow && request.ref === undefined)
      template = { ...template, fetched: { ...template.fetched, pinned: 'branch' } };
  } else {
    template = await chooseTemplate(context, request);
  }
  if (layerFrom(project, template, named) && index === 0) {
    throw new UsageError(`This project already records ${describeSource(template.fetched)}.`, {
      hint: 'Run `formwork update`.',
    });
  }
  return openSession(context, { operation: 'adopt', request, project, template, inherited: record });
}
