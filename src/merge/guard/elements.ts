import { partners, type Token } from '../tokens/token.js';
import { addMember, type Member, type Scope, scopeAt } from './member.js';

/** The attributes of each JSX element, and its children that are empty elements with attributes, such as routes. */
export function addElements(members: Map<string, Member>, code: Token[]): void {
  const partner = partners(code);
  const parents = [scopeAt('<')];
  code.forEach((tag, index) => {
    if (tag.kind !== 'word' || tag.key[0] !== '<') return;
    if (tag.key[1] === '/') {
      if (parents.length > 1) parents.pop();
      return;
    }
    const parent = parents.at(-1) as Scope;
    const element = scopeAt(parent.path + tag.key);
    let end = index + 1;
    for (; end < code.length && !/^\/?>$/.test(code[end]?.key ?? ''); end = Math.max(end, partner[end] as number) + 1) {
      if (code[end + 1]?.key === '=') addMember(members, element, code[end]?.key ?? '', tag.start);
    }
    if (code[end]?.key === '>') parents.push(scopeAt(element.path));
    else if (parents.length > 1 && end > index + 1) {
      addMember(
        members,
        parent,
        code
          .slice(index, end + 1)
          .map(({ key }) => key)
          .join(' '),
        tag.start,
      );
    }
  });
}
