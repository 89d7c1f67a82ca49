// Plain messages: what went wrong and what to do, or that the answer is on its way.
import { createContext, type ComponentChildren, type VNode } from "preact";
import { useContext } from "preact/hooks";
import type { Problem, ProblemKind } from "../../common/problem";
import type { Damage } from "../../common/protocol";
import { ask } from "../engine";

const wording: Record<ProblemKind, { title: string; advice?: string; passing?: boolean }> = {
  usage: { title: "That cannot be used as it is" },
  io: { title: "The archive could not be read", passing: true },
  not_an_image: { title: "That is not a twoseek archive" },
  too_new: {
    title: "This archive is newer than this page",
    advice: "Open it with the START.HTM that came with it.",
  },
  damaged: { title: "This part of the archive is damaged", passing: true },
  missing: { title: "Not found" },
  is_folder: { title: "That is a folder" },
  stopped: { title: "Stopped", passing: true },
  redirected: {
    title: "This host keeps the archive somewhere else",
    advice:
      "This page reads only from its own host. Its owner can put the page beside the archive, " +
      "or you can download the archive and open it here.",
  },
  no_ranges: {
    title: "This host cannot send parts of a file",
    advice:
      "Searching reads small parts of the archive, which needs a host that answers HTTP Range requests. " +
      "You can also download the archive and open it below.",
  },
  other_host: {
    title: "This link points to another host",
    advice: "This page opens only archives from its own host, and files that you choose.",
  },
  no_archive_here: {
    title: "There is no archive at this address",
    advice: "To search an image on this host, add ?image= and its name to the address.",
  },
  old_browser: {
    title: "This browser cannot run the search",
    advice: "Use a recent Firefox, Chrome, Edge or Safari. README.TXT on the disc tells other ways in.",
  },
  internal: { title: "Something went wrong in this page", advice: "Reload it and try again." },
};

/** A last remedy that only a user of the command line can follow. */
const forTerminal = /(;|, or) [^;,]* (grep -E|twoseek-master)$/;

/** The reader words its messages for a terminal, without a full stop. */
export function sentence(message: string): string {
  const text = message
    .replace(forTerminal, "")
    .replace(/^[a-z]+(?=[ ,])/, (word) =>
      word === "twoseek" ? word : word.charAt(0).toUpperCase() + word.slice(1),
    );
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

/** Given while the page reads the script copy. Where that is damaged, the disc's own files may be sound. */
export const ChooseFiles = createContext<(() => void) | undefined>(undefined);

interface NoticeProps {
  title: string;
  alert?: boolean;
  /** Something could not be read. */
  isLoss?: boolean;
  retry?: () => void;
  children: ComponentChildren;
}

export function Notice({ title, alert, isLoss, retry, children }: NoticeProps): VNode {
  const chooseFiles = useContext(ChooseFiles);
  // The disc may have been cleaned meanwhile.
  const readAgain = (): void => {
    ask("clearCache", []).catch(() => undefined);
    retry?.();
  };
  return (
    <div class={alert ? "notice alert" : "notice"} role={alert ? "alert" : "note"}>
      <strong>{title}</strong>
      {children}
      {retry && (
        <button class="button" onClick={readAgain}>
          Try again
        </button>
      )}
      {isLoss && chooseFiles && (
        <button class="button" onClick={chooseFiles}>
          Use the disc’s other copy
        </button>
      )}
    </div>
  );
}

export function ProblemNotice(props: { problem: Problem; title?: string; retry?: () => void }): VNode {
  const { title, advice, passing } = wording[props.problem.kind];
  return (
    <Notice alert isLoss={passing} title={props.title ?? title} retry={passing ? props.retry : undefined}>
      <p>{sentence(props.problem.message)}</p>
      {advice && <p>{advice}</p>}
    </Notice>
  );
}

/** Damage that the reader found a way round changes no answer, and is not shown. */
export function DamageNotice({ damage, retry }: { damage: Damage[]; retry?: () => void }): VNode | null {
  const messages = [...new Set(damage.filter((one) => one.incomplete).map((one) => sentence(one.message)))];
  if (messages.length === 0) return null;
  return (
    <Notice alert isLoss title="Part of the archive is damaged" retry={retry}>
      <p>What is shown is right, but something may be missing. Clean the disc, or use another copy.</p>
      <details>
        <summary>What could not be read</summary>
        {messages.slice(0, 20).map((message) => (
          <p key={message}>{message}</p>
        ))}
      </details>
    </Notice>
  );
}

/** Stands where an answer will be. */
export function Pending(props: {
  problem?: Problem;
  retry?: () => void;
  fraction?: number;
  children: string;
}): VNode {
  if (props.problem) return <ProblemNotice problem={props.problem} retry={props.retry} />;
  return (
    <p class="pending" role="status">
      {props.children}
      {props.fraction !== undefined && <progress value={props.fraction} aria-label="Progress" />}
    </p>
  );
}
