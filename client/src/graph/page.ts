import { randomUUID } from 'node:crypto';

export interface PageResources {
  readonly script: string;
  readonly style: string;
  /** The source that the content policy admits for our own files. */
  readonly source: string;
}

/** The graph view's page. It holds no text of the user's: the script adds that, as text nodes only. */
export function graphPage({ script, style, source }: PageResources): string {
  const nonce = randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy"
    content="default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${source}; script-src 'nonce-${nonce}'">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <link rel="stylesheet" href="${style}">
  <title>Dependency graph</title>
</head>
<body><script nonce="${nonce}" src="${script}"></script></body>
</html>`;
}
