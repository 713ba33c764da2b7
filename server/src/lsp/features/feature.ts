import type { CancellationToken, ClientCapabilities, RequestType, ServerCapabilities } from 'vscode-languageserver';
import type { Client } from '../client';
import type { Requests } from '../protocol';
import type { Session } from '../session';

/** How the client is told of a feature. */
export interface Offer {
  readonly capability: keyof ServerCapabilities;
  /** Undefined if this client is not to be offered it. True, or left out, there are no options. */
  options?(client: Client): object | true | undefined;
  /** Where the client says whether the feature can be registered and taken back later. */
  support?(capabilities: ClientCapabilities): { readonly dynamicRegistration?: boolean } | undefined;
  /** The method to register, if not the request's. */
  readonly method?: string;
  readonly nativeOnly?: boolean;
}

type Answer<Params, Result> = (
  session: Session,
  params: Params,
  token: CancellationToken,
) => Result | undefined | Promise<Result | undefined>;

/** One request. An answer of undefined is sent as null. */
export interface Feature {
  readonly method: string;
  readonly offer: Offer | undefined;
  /** Any Terraform extension has it, so it is off while we keep to predictions. */
  readonly isGeneral: boolean;
  readonly answer: Answer<never, unknown>;
}

const define =
  (isGeneral: boolean) =>
  <Params, Result, Failure>(
    { method }: RequestType<Params, Result, Failure>,
    offer: Offer | undefined,
    answer: Answer<NoInfer<Params>, NoInfer<Result>>,
  ): Feature => ({ method, offer, isGeneral, answer });

export const generalFeature = define(true);
export const ownFeature = define(false);

/** One of the requests that we add to the protocol. */
export const customFeature = <Method extends keyof Requests>(
  method: Method,
  answer: Answer<Requests[Method]['params'], Requests[Method]['result']>,
): Feature => ({ method, offer: undefined, isGeneral: false, answer });
