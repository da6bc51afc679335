const URL_PARTS = /^([a-z][a-z\d+.-]*:\/\/)(.*)$/is;
const SECRET_PARAMETER =
  /token|secret|passw|signature|credential|^(sig|jwt|auth|key|api[-_]?key|access[-_]?key)$|^x-(amz|goog)-/i;

interface Split {
  clean: string;
  /** What was taken out, in every spelling that a message may repeat. */
  secrets: string[];
  user?: string;
  password?: string;
}

/** Takes a URL's user, password and secret query parameters out. An ssh user such as `git` is an address, and stays. */
export function splitCredentials(source: string): Split {
  const [, scheme, rest] = URL_PARTS.exec(source.trim()) ?? [];
  if (!scheme || rest === undefined || /file:/i.test(scheme)) return { clean: source, secrets: [] };
  const authority = rest.split(/[/?#]/, 1)[0] ?? '';
  // What follows a colon is a port, or else a password with an unescaped slash or hash in it.
  const broken = /^[^[@]*:(?!\d+$)[^@]*$/.test(authority);
  const at = broken ? rest.lastIndexOf('@') : authority.lastIndexOf('@');
  const [user, password] = at < 0 ? [] : rest.slice(0, at).split(/:(.*)/s);
  const keepsUser = user !== undefined && /ssh/i.test(scheme);
  const secrets = [password || (keepsUser ? '' : (user ?? ''))];
  const address = rest.slice(at + 1).replace(/\?([^#]*)/, (_, query: string) => {
    const kept = query.split('&').filter((pair) => {
      const [name = '', value = ''] = pair.split(/=(.*)/s);
      if (SECRET_PARAMETER.test(name)) secrets.push(value);
      return !SECRET_PARAMETER.test(name);
    });
    return kept.length > 0 ? `?${kept.join('&')}` : '';
  });
  return {
    clean: `${scheme}${keepsUser ? `${user}@` : ''}${address}`,
    secrets: secrets.flatMap((secret) => [secret, decoded(secret)]),
    user: user && decoded(user),
    password: password && decoded(password),
  };
}

export function withoutCredentials(source: string): string {
  return splitCredentials(source).clean;
}

/** Makes another program's message fit to print: without any URL's credentials, and without those of `source`. */
export function scrub(message: string, source = ''): string {
  const text = message.replace(/[a-z][a-z\d+.-]{0,20}:\/\/\S*[^\s'":.]/gi, withoutCredentials);
  // Blanking a secret of a letter or two would only garble the words around it.
  const secrets = splitCredentials(source).secrets.filter((secret) => secret.length > 3);
  return secrets.reduce((result, secret) => result.replaceAll(secret, '***'), text);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
