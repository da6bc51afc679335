import { resolve } from 'node:path';
import { settleAfterCrash } from '../project/workspace.js';
import type { Context } from '../session/context.js';
import { chooseTemplate } from '../session/load/catalogs.js';
import { openSession } from '../session/open.js';
import type { Request } from '../session/request.js';
import type { Session } from '../session/session.js';

/** Makes a project in `directory`, which may already hold files. Without one, the answer `name` names the folder. */
export async function openCreate(context: Context, directory: string | undefined, request: Request): Promise<Session> {
  const name = request.answers?.name;
  const folder = directory ?? (typeof name === 'string' && /^[^/\\.][^/\\]*$/.test(name) ? name : undefined);
  if (folder) for (const message of settleAfterCrash(resolve(context.cwd, folder)).messages) context.notify(message);
  const template = await chooseTemplate(context, request);
  const choseNested =
    template.catalog.dialect === 'cookiecutter' &&
    !template.catalog.describe().options.some(({ key }) => key === 'template');
  const { template: _nested, ...others } = request.answers ?? {};
  const asked =
    choseNested && template.fetched.directory !== request.directory ? { ...request, answers: others } : request;
  return openSession(context, { operation: 'create', request: asked, template, directory: folder });
}
