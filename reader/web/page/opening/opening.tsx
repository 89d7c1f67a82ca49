// Opens an archive: by itself on a web host, and otherwise from the files that the user gives.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { toProblem, type Problem } from "../../common/problem";
import type { Opened } from "../archive";
import { ask } from "../engine";
import { Notice, Pending, ProblemNotice } from "../parts/notices";
import { choose, type Choice } from "./choice";
import { Chooser } from "./chooser";

const hosted = location.protocol.startsWith("http");

async function openHosted(): Promise<Opened> {
  const images = new URLSearchParams(location.search).getAll("image").filter(Boolean);
  const { value, damage } = await ask("open", [
    { addresses: images.length > 0 ? images : ["./"], base: location.href },
  ]);
  return { info: value, damage, local: false };
}

export function Opening({ onOpen }: { onOpen: (opened: Opened) => void }): VNode {
  const [state, setState] = useState<{ busy?: boolean; problem?: Problem; partial?: Choice }>({
    busy: hosted,
  });
  const fail = (error: unknown): void => setState({ problem: toProblem(error) });

  useEffect(() => {
    if (hosted) openHosted().then(onOpen, fail);
  }, []);

  const openFiles = async (given: Promise<File[]>): Promise<void> => {
    const choice = choose(await given, state.partial?.files ?? []);
    if (choice.lacking) {
      setState({ partial: choice });
      return;
    }
    setState({ busy: true });
    const { value, damage } = await ask("open", [{ files: choice.files }]);
    onOpen({ info: value, damage, local: true });
  };

  if (state.busy) {
    return (
      <main class="column opening">
        <Pending>Opening the archive…</Pending>
      </main>
    );
  }
  return (
    <Chooser take={(given) => void openFiles(given).catch(fail)}>
      {state.problem && (
        <ProblemNotice
          problem={state.problem}
          title={state.problem.kind === "damaged" ? "This archive is damaged" : undefined}
        />
      )}
      <div aria-live="polite">
        {state.partial?.lacking && (
          <Notice title={`Now choose ${state.partial.lacking} too`}>
            <p>It is in the same folder.</p>
          </Notice>
        )}
      </div>
    </Chooser>
  );
}
