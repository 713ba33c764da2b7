export interface Address {
  readonly value: bigint;
  readonly bits: 32 | 128;
}

/** The first address of a network, and how many leading bits its addresses share. */
export interface Network extends Address {
  readonly prefixLength: number;
}

let library: typeof import('ipaddr.js') | undefined;
const ipv6 = () => (library ??= require('ipaddr.js') as typeof import('ipaddr.js')).IPv6;

/** Terraform reads an octet with a leading zero as decimal, where libraries read octal or refuse it. */
function parseIPv4(text: string): number | undefined {
  const octets = /^(\d+)\.(\d+)\.(\d+)\.(\d+)$/.exec(text)?.slice(1).map(Number);
  return octets?.every((octet) => octet <= 255) ? octets.reduce((sum, octet) => sum * 256 + octet) : undefined;
}

function parseIPv6(text: string): bigint | undefined {
  const lastGroup = text.lastIndexOf(':') + 1;
  const embedded = parseIPv4(text.slice(lastGroup));
  const hexadecimal =
    embedded === undefined
      ? text
      : `${text.slice(0, lastGroup)}${(embedded >>> 16).toString(16)}:${(embedded & 0xffff).toString(16)}`;
  const groups = hexadecimal.replace(/\b0+\B/g, '');
  if (!/^[\da-f:]{2,39}$/i.test(groups) || !ipv6().isValid(groups)) return undefined;
  // The library lets `::` stand for no group at all.
  if (groups.includes('::') && groups.split(':').filter(Boolean).length > 7) return undefined;
  const { parts } = ipv6().parse(groups);
  return parts.reduce((sum, part) => (sum << 16n) | BigInt(part), 0n);
}

export function parseAddress(text: string): Address | undefined {
  const short = parseIPv4(text);
  if (short !== undefined) return { value: BigInt(short), bits: 32 };
  const value = text.includes(':') ? parseIPv6(text) : undefined;
  return value === undefined ? undefined : { value, bits: 128 };
}

/** How many addresses a network holds. */
export const sizeOf = ({ bits, prefixLength }: Omit<Network, 'value'>): bigint => 1n << BigInt(bits - prefixLength);

export function parseNetwork(text: string): Network | undefined {
  const [, host = '', length] = /^([^/]+)\/(\d+)$/.exec(text) ?? [];
  const address = parseAddress(host);
  const prefixLength = Number(length);
  if (!address || prefixLength > address.bits) return undefined;
  const { bits, value } = address;
  return { bits, prefixLength, value: value - (value % sizeOf({ bits, prefixLength })) };
}

/** True also for an IPv6 address in `::ffff:0:0/96`, which Terraform treats and prints as IPv4. */
export const isIPv4 = ({ bits, value }: Address): boolean => bits === 32 || value >> 32n === 0xffffn;

const split = (value: bigint, count: number, width: number): number[] =>
  Array.from({ length: count }, (_, i) => Number(BigInt.asUintN(width, value >> BigInt((count - 1 - i) * width))));

export function formatAddress(address: Address): string {
  if (isIPv4(address)) return split(address.value, 4, 8).join('.');
  return new (ipv6())(split(address.value, 8, 16)).toRFC5952String();
}

export function formatNetwork(network: Network): string {
  const hiddenBits = isIPv4(network) ? network.bits - 32 : 0;
  return `${formatAddress(network)}/${network.prefixLength - hiddenBits}`;
}
