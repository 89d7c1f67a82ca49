// Reads files on the page's own host with Range requests.
import { discFiles, indexFile, spellings } from "../common/disc-files";
import { attempt, Failure } from "../common/problem";
import type { Disc, Range, Source } from "./core";

const timeoutMilliseconds = 60_000;

function unreachable(url: URL): Failure {
  return new Failure("io", `the host did not send ${url.pathname}; check the connection and try again`);
}

function refused(url: URL, status: number): Failure {
  return new Failure("io", `the host answered ${status} for ${url.pathname}; try again, or tell its owner`);
}

/** `size` and `tag` are what the file had when it was opened. */
function readRange(url: URL, size: number, tag: string | null, range: Range): Uint8Array {
  const span = `${range.offset}-${range.offset + range.size - 1}`;
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.responseType = "arraybuffer";
  request.timeout = timeoutMilliseconds;
  request.setRequestHeader("Range", `bytes=${span}`);
  // The browser's cache could mix in pieces of an earlier edition.
  request.setRequestHeader("Cache-Control", "no-cache");
  try {
    request.send();
  } catch {
    throw unreachable(url);
  }
  if (request.status !== 206 && request.status !== 416) throw refused(url, request.status);
  const same =
    request.getResponseHeader("Content-Range") === `bytes ${span}/${size}` &&
    request.getResponseHeader("ETag") === tag;
  if (!same) throw new Failure("io", `${url.pathname} has changed on the host; reload this page`);
  return new Uint8Array(request.response as ArrayBuffer);
}

/**
 * Asks for a file's first byte, to learn its size. This request alone is asynchronous, so that it can be
 * dropped when a host without Range starts to send the whole file.
 */
async function probe(url: URL): Promise<Source | undefined> {
  const response = await fetch(url, {
    headers: { Range: "bytes=0-0" },
    cache: "no-store",
    signal: AbortSignal.timeout(timeoutMilliseconds),
  }).catch(() => {
    throw unreachable(url);
  });
  const { status, headers } = response;
  await (status === 206 ? response.arrayBuffer() : response.body?.cancel());

  // For a missing file, object stores answer 403, and some hosts send their front page.
  const frontPage = response.ok && headers.get("Content-Type")?.startsWith("text/html");
  if ([403, 404, 410].includes(status) || frontPage) return undefined;
  if (status === 416 || (response.ok && headers.get("Content-Length") === "0")) {
    throw new Failure("not_an_image", `${url.pathname} is empty; upload it again`);
  }
  if (!response.ok) throw refused(url, status);
  const size = Number(/^bytes 0-0\/(\d+)$/.exec(headers.get("Content-Range") ?? "")?.[1]);
  if (status !== 206 || !size)
    throw new Failure("no_ranges", `the host ignored a Range request for ${url.pathname}`);

  const tag = headers.get("ETag");
  return { name: url.pathname, size, read: (range) => attempt(() => readRange(url, size, tag, range)) };
}

async function discInFolder(folder: URL): Promise<Disc> {
  for (const spell of spellings) {
    const index = await probe(new URL(spell(indexFile), folder));
    if (!index) continue;
    const files = new Map([[indexFile, index]]);
    const others = discFiles.filter((name) => name !== indexFile);
    await Promise.all(
      others.map(async (name) => {
        const source = await probe(new URL(spell(name), folder));
        if (source) files.set(name, source);
      }),
    );
    return { name: folder.pathname, files };
  }
  throw new Failure("no_archive_here", `the host has no ${indexFile} in ${folder.pathname}`);
}

async function discAt(url: URL): Promise<Disc> {
  if (url.pathname.endsWith("/")) return discInFolder(url);
  const image = await probe(url);
  if (!image)
    throw new Failure(
      "missing",
      `the host has no image at ${url.pathname}, or keeps it private; check the link`,
    );
  return image;
}

/** Anyone can write a link, so it may not make this page show another host's archive. */
function onOwnHost(address: string, base: URL): URL {
  try {
    const url = new URL(address, base);
    if (url.origin === base.origin && url.protocol === base.protocol) return url;
  } catch {
    // Refused below, like any other address that is not ours.
  }
  throw new Failure("other_host", `the link names an image that is not on ${base.host}`);
}

export function hostedDiscs(addresses: string[], base: string): Promise<Disc[]> {
  const urls = addresses.map((address) => onOwnHost(address, new URL(base)));
  return Promise.all(urls.map(discAt));
}
