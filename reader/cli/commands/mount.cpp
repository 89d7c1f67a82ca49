// twoseek mount: the originals as a read-only folder.
#include "reader/mount/mount.hpp"

#include "reader/cli/program.hpp"
#include "reader/cli/session.hpp"
#include "reader/kit/output.hpp"

namespace twoseek::cli {
namespace {

Exit run_mount(Session& session, mount::MountOptions options) {
  options.source = session.image();
  options.on_failure = [&session](const Damage& damage) { session.note(damage); };
  options.on_mounted = [&options] {
    if (!options.background && errors_are_terminal())
      report("the documents are in " + options.folder + "; press Ctrl-C to unmount");
  };
  mount::serve(session.archive(), options);
  return Exit::done;
}

}  // namespace

Command mount_command() {
  auto options = std::make_shared<mount::MountOptions>();
  return on_archive(
      {.name = "mount",
       .summary = "Show the originals as a read-only folder",
       .description =
           "Any program can then open the documents, with nothing extracted. The command runs until it is "
           "interrupted or the folder is unmounted with 'fusermount3 -u DIR'. Reading a damaged part of a "
           "file gives an I/O error, and makes the exit code 3.",
       .arguments = {argument("DIR", options->folder, "An empty folder, where they appear")},
       .options = {flag("-b,--background", options->background, "Return once the folder is ready"),
                   flag("--allow-other", options->allow_other,
                        "Let other users in; unless you are root, /etc/fuse.conf must allow it")},
       .examples = {{"twoseek mount /dev/sr0 papers", "Until Ctrl-C"},
                    {"twoseek mount https://example.org/disc.iso papers --background",
                     "Until 'fusermount3 -u papers'"}}},
      [options](Session& session) { return run_mount(session, *options); });
}

}  // namespace twoseek::cli
