// Where a store is, as the user wrote it.

export const LOCATIONS = "memory, a folder, dht://HOST:PORT or redis://[:PASSWORD@]HOST:PORT";

/** A slip in or around a scheme is not taken for a folder's name. */
export const isAddress = (location: string): boolean =>
  /^\s*((dht|rediss?):|[a-z][a-z0-9+.-]+:\/\/|rediss?[;/]+.*:\d+(\/\d*)?\s*$)/is.test(location);

/** For any text that may quote an address, even a malformed one. */
export const withoutPassword = (text: string): string => text.replace(/(\brediss?[:;/]\/{0,2}|:\/\/).*@/gis, "$1…@");

export interface RedisAddress {
  readonly tls: boolean;
  readonly username?: string;
  readonly password?: string;
  readonly host: string;
  readonly port: number;
  readonly database: number;
}

const REDIS = /^redis(s?):\/\/(?:(?:([^:]*):)?(.*)@)?([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?(?:\/(\d*))?$/is;

/** A password that is no good as part of a URL is taken as it stands. */
function decoded(text = ""): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    return text;
  }
}

export function redisAddress(location: string): RedisAddress | undefined {
  const [isOne, tls, username, password, host, port = 6379, database = 0] = REDIS.exec(location) ?? [];
  if (!isOne || Number(port) > 65535) return undefined;
  const place = { host: host.replace(/^\[|\]$/g, ""), port: Number(port), database: Number(database) };
  return { tls: tls !== "", username: decoded(username), password: decoded(password), ...place };
}
