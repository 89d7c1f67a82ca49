// Tells what kind each source is and joins their entries.
#include "mastering/sources/sources.hpp"

#include <fmt/core.h>

#include "mastering/sources/disk.hpp"
#include "twoseek/error.hpp"

namespace twoseek::mastering {
namespace {

namespace fs = std::filesystem;

std::string name_of(const fs::path& source) {
  const fs::path normal = fs::absolute(source).lexically_normal();
  const std::string name = (normal.has_filename() ? normal : normal.parent_path()).filename();
  return name.empty() ? "root" : name;
}

class GatheredSources final : public Sources {
 public:
  GatheredSources(const SourceOptions& options, const Warn& warn) : label_(name_of(options.sources.front())) {
    const Excludes excludes(options.excludes);
    for (const fs::path& source : options.sources) {
      Collector collector{listing_, excludes, warn, static_cast<std::uint32_t>(origins_.size())};
      std::error_code failure;
      if (fs::is_directory(source, failure)) {
        if (options.sources.size() > 1) collector.prefix = name_of(source) + '/';
        origins_.push_back(list_folder(source, options, collector));
      } else {
        origins_.push_back(list_file(source, options, collector));
      }
    }
    listing_.settle(warn);
  }

  std::size_t size() const override { return listing_.size(); }
  SourceEntry entry(std::size_t number) const override { return listing_.entry(number); }
  std::string label() const override { return label_; }

  std::optional<Spool> load(std::size_t number, const Warn& warn) const override {
    const Place place = listing_.place(number);
    return origins_[place.source]->load(entry(number), place.key, warn);
  }

 private:
  std::string label_;
  Listing listing_;
  std::vector<std::unique_ptr<Origin>> origins_;
};

}  // namespace

std::unique_ptr<Sources> gather_sources(const SourceOptions& options, const Warn& warn) {
  if (options.sources.empty())
    throw Error(Error::Kind::usage, "no source was given; name a folder, file or archive");
  return std::make_unique<GatheredSources>(options, warn ? warn : [](const auto&, const auto&) {});
}

}  // namespace twoseek::mastering
