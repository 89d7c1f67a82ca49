// Suggestions for what is being typed.
import { useEffect, useState } from "preact/hooks";
import type { Suggestion } from "../../common/protocol";
import { ask } from "../engine";

const pauseMilliseconds = 180;

export function useSuggestions(typed: string | undefined): Suggestion[] {
  const [found, setFound] = useState<Suggestion[]>([]);

  useEffect(() => {
    if (!typed?.trim()) {
      setFound([]);
      return;
    }
    const typing = new AbortController();
    const suggest = async (): Promise<void> => {
      // Whatever keeps suggestions away, the search itself will report.
      const answer = await ask("suggest", [typed], typing.signal).catch(() => undefined);
      if (!typing.signal.aborted) setFound(answer?.value ?? []);
    };
    const timer = setTimeout(() => void suggest(), pauseMilliseconds);
    return () => {
      typing.abort();
      clearTimeout(timer);
    };
  }, [typed]);

  return typed?.trim() ? found : [];
}
