export function randomExpressions(seed: number, count: number, unknownShare?: number): string[];
