// Summing a file's runs as they pass.
#include "mastering/image/listed_files.hpp"

#include "layout/checksum.hpp"

namespace twoseek::mastering {

void add_listed_file(iso::Writer& writer, layout::Manifest& manifest, const std::string& path,
                     std::uint64_t size, std::int64_t modified, bool executable,
                     const iso::Producer& produce) {
  layout::ManifestFile file{path, size};
  std::string run;
  const auto end_run = [&] {
    file.sums.push_back(layout::checksum(run, 0));
    run.clear();
  };
  writer.add(path, size, modified, executable, [&](const iso::Sink& sink) {
    produce([&](std::string_view bytes) {
      sink(bytes);
      while (!bytes.empty()) {
        const std::string_view part = bytes.substr(0, layout::file_run_size - run.size());
        run += part;
        bytes.remove_prefix(part.size());
        if (run.size() == layout::file_run_size) end_run();
      }
    });
  });
  if (!run.empty()) end_run();
  if (size > 0) manifest.files.push_back(std::move(file));
}

}  // namespace twoseek::mastering
