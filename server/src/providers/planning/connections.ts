/** What a provider needs to reach its server, and what needs that server during plan. */
export interface Connection {
  readonly settings: RegExp;
  /** Besides these resource types, every data source that is read during plan does. */
  readonly resources: readonly string[];
}

const CLUSTER = /^(host|token|username|password|client_\w+|cluster_ca_certificate|config_\w+|exec|proxy_url)$/;

export const CONNECTIONS: ReadonlyMap<string, Connection> = new Map([
  ['hashicorp/kubernetes', { settings: CLUSTER, resources: ['kubernetes_manifest'] }],
  ['hashicorp/helm', { settings: /^kubernetes$/, resources: [] }],
]);
