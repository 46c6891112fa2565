import { isIPv4, isIPv6 } from 'node:net';

/** What stands for one client: an IPv4 address, or an IPv6 /64, since any of its addresses is the client's to take. */
export function clientAddress({ ip = '' }: { ip?: string }): string {
  // Some proxies add the port.
  const bare = (/^\[(.*)\](?::\d+)?$/.exec(ip) ?? /^([\d.]+):\d+$/.exec(ip))?.[1] ?? ip;
  const address = bare.replace(/^::ffff:(?=\d+\.)|%.*$/gi, '');
  if (isIPv4(address)) return address;
  if (!isIPv6(address)) return 'unknown';
  const [head, tail = []] = new URL(`http://[${address}]`).hostname
    .slice(1, -1)
    .split('::')
    .map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return `${groups.slice(0, 4).join(':')}::/64`;
}
