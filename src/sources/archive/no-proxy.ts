import { BlockList, isIP } from 'node:net';

/** Whether a `NO_PROXY` list names the URL's host. It takes curl's forms, and a port or `*.` as other tools do. */
export function isExempt(url: URL, list: string): boolean {
  const host = bare(url.hostname);
  const ownPort = url.port || (url.protocol === 'https:' ? '443' : '80');
  return list
    .toLowerCase()
    .split(/[\s,]+/)
    .some((entry) => {
      if (entry === '*') return true;
      const [, name = entry, port = ownPort] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
      return port === ownPort && (isIP(host) ? coversAddress(name, host) : coversName(name, host));
    });
}

function bare(host: string): string {
  return host.replace(/[[\]]|\.$/g, '');
}

function coversName(entry: string, host: string): boolean {
  const domain = bare(entry).replace(/^\*?\./, '');
  return domain !== '' && (host === domain || host.endsWith(`.${domain}`));
}

function coversAddress(entry: string, host: string): boolean {
  const [family, most] = isIP(host) === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const [, address = '', bits = most] = /^([^/]+)(?:\/(\d+))?$/.exec(bare(entry)) ?? [];
  if (isIP(address) !== isIP(host) || Number(bits) > most) return false;
  const range = new BlockList();
  range.addSubnet(address, Number(bits), family);
  return range.check(host, family);
}
