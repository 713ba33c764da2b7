import { fail, type Failure } from '../../../../values/failure';
import { BOOL, listOf, STRING } from '../../../../values/type';
import { boolOf, listValue, stringOf, type Value } from '../../../../values/value';
import type { FunctionDefinition } from '../../definition';
import { bigIntegerAt, integerAt, numberParameter, stringParameter, textAt } from '../arguments';
import { formatAddress, formatNetwork, isIPv4, parseAddress, parseNetwork, sizeOf, type Network } from './address';

const NOT_A_PREFIX = 'a prefix in CIDR notation is required, such as "10.0.0.0/16"';

/** `cidrsubnets` extends a prefix by no more than this at a time. */
const MOST_NEW_BITS = 32;

const onNetwork =
  (compute: (network: Network, args: readonly Value[]) => Value | Failure, blamed?: number) =>
  (args: readonly Value[]): Value | Failure => {
    const network = parseNetwork(textAt(args, 0));
    return network ? compute(network, args) : fail(NOT_A_PREFIX, blamed);
  };

const magnitude = (number: bigint): bigint => (number < 0n ? -number : number);

/** Terraform checks only the low 64 bits of a number, and ORs it into the address whatever its sign. */
function withNumber(network: Network, number: bigint, unit: bigint): bigint | undefined {
  const value = magnitude(network.value | (number * unit));
  return value >> BigInt(network.bits) === 0n ? value : undefined;
}

function host(network: Network, args: readonly Value[]): Value | Failure {
  const number = bigIntegerAt(args, 1);
  if (typeof number !== 'bigint') return fail(number.message);
  const size = sizeOf(network);
  const fits = number < 0n ? -number <= size : BigInt.asIntN(64, number) < size;
  const value = fits ? withNumber(network, number < 0n ? size + number : number, 1n) : undefined;
  if (value === undefined) return fail(`a /${network.prefixLength} network has no host number ${number}`);
  return stringOf(formatAddress({ bits: network.bits, value }));
}

function netmask(network: Network): Value | Failure {
  if (!isIPv4(network)) return fail('only an IPv4 network has a netmask');
  return stringOf(formatAddress({ bits: network.bits, value: (1n << BigInt(network.bits)) - sizeOf(network) }));
}

const tooLongPrefix = ({ bits }: Network, prefixLength: number, argument?: number): Failure =>
  fail(`the prefix would have ${prefixLength} bits, and the address has ${bits}`, argument);

function subnet(network: Network, args: readonly Value[]): Value | Failure {
  const newBits = integerAt(args, 1);
  if (typeof newBits !== 'number') return fail(newBits.message);
  const number = bigIntegerAt(args, 2);
  if (typeof number !== 'bigint') return fail(number.message);
  const { bits } = network;
  const prefixLength = network.prefixLength + newBits;
  if (prefixLength > bits || prefixLength < 0) return tooLongPrefix(network, prefixLength);
  const fits = newBits < 0 || BigInt.asUintN(64, magnitude(number)) >> BigInt(newBits) === 0n;
  const value = fits ? withNumber(network, number, sizeOf({ bits, prefixLength })) : undefined;
  if (value === undefined) return fail(`${newBits} more bits leave no room for subnet number ${number}`);
  return stringOf(formatNetwork({ bits, prefixLength, value }));
}

function subnets(network: Network, args: readonly Value[]): Value | Failure {
  const { bits } = network;
  const end = network.value + sizeOf(network);
  const items: Value[] = [];
  let free = network.value;
  for (let i = 1; i < args.length; i++) {
    const newBits = integerAt(args, i);
    if (typeof newBits !== 'number') return newBits;
    if (newBits < 1 || newBits > MOST_NEW_BITS) return fail(`from 1 to ${MOST_NEW_BITS} new bits are required`, i);
    const prefixLength = network.prefixLength + newBits;
    if (prefixLength > bits) return tooLongPrefix(network, prefixLength, i);
    const size = sizeOf({ bits, prefixLength });
    const value = ((free + size - 1n) / size) * size;
    // Terraform takes a subnet at address zero for the space having wrapped around.
    if (value >= end || value === 0n) return fail(`no room is left for a /${prefixLength} subnet`, i);
    items.push(stringOf(formatNetwork({ bits, prefixLength, value })));
    free = value + size;
  }
  return listValue(STRING, items);
}

function contains(outer: Network, args: readonly Value[]): Value | Failure {
  const text = textAt(args, 1);
  const address = parseAddress(text);
  const inner = address ? { ...address, prefixLength: address.bits } : parseNetwork(text);
  if (!inner) return fail('an IP address or a prefix in CIDR notation is required');
  if (isIPv4(inner) !== isIPv4(outer)) return fail('one address is IPv4 and the other IPv6');
  const offset = BigInt.asUintN(isIPv4(outer) ? 32 : 128, inner.value - outer.value);
  return boolOf(offset + sizeOf(inner) <= sizeOf(outer));
}

const PREFIX = stringParameter('prefix');

export const networkFunctions: readonly FunctionDefinition[] = [
  {
    name: 'cidrhost',
    description: 'Gives the address of a host in a network; a negative number counts from the end.',
    parameters: [PREFIX, numberParameter('hostnum')],
    returns: STRING,
    notNull: true,
    call: onNetwork(host),
  },
  {
    name: 'cidrnetmask',
    description: 'Gives the mask of an IPv4 network in dotted form.',
    parameters: [PREFIX],
    returns: STRING,
    notNull: true,
    call: onNetwork(netmask),
  },
  {
    name: 'cidrsubnet',
    description: 'Lengthens a prefix by some bits, and gives the subnet that has a number in them.',
    parameters: [PREFIX, numberParameter('newbits'), numberParameter('netnum')],
    returns: STRING,
    notNull: true,
    call: onNetwork(subnet),
  },
  {
    name: 'cidrsubnets',
    description: 'Lays out subnets one after another in a network, each with its own number of added bits.',
    parameters: [PREFIX],
    variadic: numberParameter('newbits'),
    returns: listOf(STRING),
    notNull: true,
    call: onNetwork(subnets, 0),
  },
  {
    name: 'cidrcontains',
    description: 'Tells whether a network holds an address, or the whole of another network.',
    only: 'opentofu',
    parameters: [PREFIX, stringParameter('address_or_prefix')],
    returns: BOOL,
    call: onNetwork(contains),
  },
];
