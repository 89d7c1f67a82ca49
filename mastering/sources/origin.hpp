// What the kinds of source have in common.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "mastering/sources/excludes.hpp"
#include "mastering/sources/listing.hpp"
#include "mastering/sources/sources.hpp"

namespace twoseek::mastering {

inline constexpr const char* special_file = "it is a pipe, socket or device; --exclude it to say so";

// Takes the entries of one source, by their paths within it.
struct Collector {
  Listing& listing;
  const Excludes& excludes;
  const Warn& warn;
  std::uint32_t source = 0;
  std::string prefix;  // of the source's paths on the image: empty, or a name and '/'
  std::function<void(const std::string&)> on_excluded;

  bool wants(const std::string& path) const {
    const bool excluded = excludes.match(prefix, path);
    if (excluded && on_excluded) on_excluded(prefix + path);
    return !excluded;
  }

  void add(SourceEntry entry, std::uint64_t key = 0) const {
    entry.path.insert(0, prefix);
    listing.add(entry, {source, key});
  }

  void leave_out(const std::string& path) const { listing.add_absent(prefix + path); }

  void report(const std::string& path, const std::string& problem) const { warn(prefix + path, problem); }
};

// Gives back the bytes of the files that one source listed.
class Origin {
 public:
  virtual ~Origin() = default;

  // As Sources::load().
  virtual std::optional<Spool> load(const SourceEntry& entry, std::uint64_t key, const Warn& warn) const = 0;
};

}  // namespace twoseek::mastering
