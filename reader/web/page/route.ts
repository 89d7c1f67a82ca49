// What the page shows, as the part of its address after "#".
import { bytesOf, pathOf, type Path } from "../common/path";

export interface Route {
  query: string;
  /** Of results or of a folder, from 1. */
  page: number;
  folder?: Path;
  document?: Path;
  /** An offset in the document. */
  at?: number;
}

function wholeNumber(text: string | undefined): number | undefined {
  return text && /^\d{1,14}$/.test(text) ? Number(text) : undefined;
}

/** URLSearchParams will not do: it loses the bytes of a name that is not UTF-8. */
export function parseRoute(hash: string): Route {
  const fields = new Map([...hash.matchAll(/[#&](\w+)=([^&]*)/g)].map(([, name, value]) => [name, value]));
  const path = (name: string): Path | undefined => {
    const value = fields.get(name);
    return value === undefined ? undefined : pathOf(bytesOf(value.replace(/\/+$/, "")));
  };
  return {
    query: new TextDecoder().decode(bytesOf(fields.get("q")?.replaceAll("+", " ") ?? "")).trim(),
    page: Math.max(1, wholeNumber(fields.get("page")) ?? 1),
    folder: path("folder"),
    document: path("doc"),
    at: wholeNumber(fields.get("at")),
  };
}

export function linkTo({ query = "", page = 1, folder, document, at }: Partial<Route>): string {
  const fields = {
    q: query ? pathOf(new TextEncoder().encode(query)).replaceAll("%20", "+") : undefined,
    page: page > 1 ? page : undefined,
    folder,
    doc: document,
    at,
  };
  const given = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}=${value}`],
  );
  return `#${given.join("&") || "home"}`;
}
