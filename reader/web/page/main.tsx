// Starts the page: first an archive is opened, then it is shown.
import { render, type VNode } from "preact";
import { useState } from "preact/hooks";
import { ArchiveView, type Opened } from "./archive";
import { Opening } from "./opening/opening";

function App(): VNode {
  const [opened, setOpened] = useState<Opened>();
  return opened ? <ArchiveView {...opened} /> : <Opening onOpen={setOpened} />;
}

const app = document.getElementById("app");
if (app) {
  app.replaceChildren();
  render(<App />, app);
}
