// The discs behind an Archive, with their shared cache and the numbering of their documents.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "reader/core/disc.hpp"
#include "reader/core/matches.hpp"

namespace twoseek::core {

class DiscSet {
 public:
  DiscSet(const std::vector<std::shared_ptr<Device>>& devices, OpenOptions options);

  static const std::shared_ptr<const DiscSet>& of(const Archive& archive) { return archive.discs_; }

  std::size_t size() const { return discs_.size(); }
  const Disc& disc(std::size_t number) const { return *discs_[number]; }
  const Info& info() const { return info_; }
  Cache& cache() const { return cache_; }

  DocumentId id(std::size_t disc, std::uint64_t entry) const { return DocumentId{first_ids_[disc] + entry}; }

  struct Address {
    std::size_t disc;
    std::uint64_t entry;
  };

  // Throws Error if there is no such document.
  Address address(DocumentId id) const;

  // Nothing if the filter names a document on another disc.
  std::optional<DiscFilter> filter_for(std::size_t disc, const Filter& filter) const;
  // Whether one glob matches any entry with text, or any without. It reads the catalogue up to the first.
  bool has_path(std::string_view glob, bool with_text) const;

 private:
  void check_membership() const;

  OpenOptions options_;
  mutable Cache cache_;
  std::vector<std::unique_ptr<const Disc>> discs_;
  std::vector<std::uint64_t> first_ids_{0};
  Info info_;
};

}  // namespace twoseek::core
