// Tells what kind each source is and joins their entries.
#include "mastering/sources/sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "mastering/sources/disk.hpp"
#include "mastering/sources/edition.hpp"
#include "mastering/sources/packed.hpp"
#include "twoseek/error.hpp"

namespace twoseek::mastering {
namespace {

namespace fs = std::filesystem;

std::string name_of(const fs::path& source) {
  const fs::path normal = fs::absolute(source).lexically_normal();
  const std::string name = (normal.has_filename() ? normal : normal.parent_path()).filename();
  return name.empty() ? "root" : name;
}

bool same_file(const fs::path& a, const fs::path& b) {
  std::error_code missing;
  return fs::equivalent(a, b, missing);
}

std::optional<Archive> edition_at(const fs::path& source) {
  return is_folder(source) ? std::nullopt : open_edition(source);
}

// Only an edition that is named first may be replaced: its successor holds its documents, and takes its name
// when it is complete.
void refuse_output_as_source(const SourceOptions& options) {
  for (const fs::path& source : options.sources) {
    if (!same_file(source, options.output)) continue;
    if (&source == options.sources.data() && edition_at(source)) continue;
    throw Error(Error::Kind::usage,
                fmt::format("{} is both a source and the output; give -o another name", source.string()));
  }
}

// Sources that keep their names must differ in them, unless one is simply given twice.
void drop_repeats(std::vector<fs::path>& sources) {
  std::map<std::string, fs::path> by_name;
  std::erase_if(sources, [&](const fs::path& source) {
    is_folder(source);  // a missing source is the likelier fault
    const auto [first, is_new] = by_name.emplace(name_of(source), source);
    if (is_new || same_file(first->second, source)) return !is_new;
    throw Error(
        Error::Kind::usage,
        fmt::format("the sources {} and {} have the same name; rename one, or name a folder that holds both",
                    first->second.string(), source.string()));
  });
}

class GatheredSources final : public Sources {
 public:
  GatheredSources(const SourceOptions& options, const Warn& warn) {
    refuse_output_as_source(options);
    std::vector<fs::path> sources = options.sources;
    const std::optional<Archive> edition = edition_at(sources.front());
    label_ = edition ? edition->info().label : name_of(sources.front());
    if (!edition) drop_repeats(sources);

    const Excludes excludes(options.excludes);
    for (const fs::path& source : sources) {
      const std::string prefix = edition || sources.size() == 1 ? "" : name_of(source) + '/';
      const Excludes inside = excludes.within(source, name_of(source));
      if (!options.excludes.empty()) excludes_.emplace_back(prefix, inside);
      origins_.push_back(list(source, options,
                              {listing_, inside, warn, static_cast<std::uint32_t>(origins_.size()), prefix}));
    }
    listing_.settle(warn);
    if (!options.note) return;
    for (const std::string& pattern : excludes.unmatched())
      options.note(
          fmt::format("--exclude '{}' matched nothing among the sources' files and folders", pattern));
    if (listing_.size() == 0) options.note("the sources yield no documents, so the image will be empty");
  }

  std::size_t size() const override { return listing_.size(); }
  SourceEntry entry(std::size_t number) const override { return listing_.entry(number); }
  std::string label() const override { return label_; }
  std::vector<Archive> editions() const override { return editions_; }

  bool excludes(const std::string& path) const override {
    for (const auto& [prefix, patterns] : excludes_) {
      if (path.starts_with(prefix) && patterns.match(prefix, path.substr(prefix.size()))) return true;
    }
    return false;
  }

  std::optional<Spool> load(std::size_t number, const Warn& warn) const override {
    const Provenance provenance = listing_.provenance(number);
    static const Warn ignore = [](const std::string&, const std::string&) {};
    return origins_[provenance.source]->load(entry(number), provenance.key, warn ? warn : ignore);
  }

 private:
  std::unique_ptr<Origin> list(const fs::path& source, const SourceOptions& options, Collector collector) {
    collector.on_excluded = options.on_excluded;
    if (is_folder(source)) return list_folder(source, options, collector);
    if (const std::optional<Archive> edition = open_edition(source))
      return list_edition(editions_.emplace_back(*edition), options, collector);
    if (const auto format = archive_format(source)) {
      if (!members_) members_ = std::make_shared<ScratchFile>(options.temp);
      return list_archive(source, *format, members_, options, collector);
    }
    collector.prefix.clear();
    if (has_archive_name(source)) {
      collector.report(source.filename(), "stored as one file, since it is empty, damaged or not an archive");
    }
    return list_file(source, options, collector);
  }

  std::string label_;
  Listing listing_;
  std::vector<std::unique_ptr<Origin>> origins_;
  std::shared_ptr<ScratchFile> members_;  // of all archives
  std::vector<Archive> editions_;
  std::vector<std::pair<std::string, Excludes>> excludes_;  // for each source, with its prefix
};

}  // namespace

std::unique_ptr<Sources> gather_sources(const SourceOptions& options, const Warn& warn) {
  if (options.sources.empty())
    throw Error(Error::Kind::usage, "no source was given; name a folder, file or archive");
  // Held back and sorted, so that the order in which a folder lists its files does not show.
  std::vector<std::pair<std::string, std::string>> warnings;
  auto sources = std::make_unique<GatheredSources>(
      options,
      [&](const std::string& path, const std::string& problem) { warnings.emplace_back(path, problem); });
  std::ranges::sort(warnings);
  for (const auto& [path, problem] : warnings) {
    if (warn) warn(path, problem);
  }
  return sources;
}

}  // namespace twoseek::mastering
