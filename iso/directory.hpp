// Parses volume descriptors and directory records (ECMA-119, sections 8 and 9.1).
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "iso/locator.hpp"

namespace twoseek::iso {

// A volume describes its files twice: under short ASCII names, and under Joliet's UTF-16 ones.
enum class Tree { primary, joliet };

inline constexpr std::size_t root_record_position = 156;  // in a descriptor

struct Descriptor {
  std::uint64_t offset = 0;
  Extent root;
};

// Its views last only as long as the call that it is passed to.
struct Record {
  std::uint64_t offset = 0;  // of the record itself
  Extent extent;
  bool folder = false;
  bool continued = false;  // the next record holds more of the same file
  std::string_view identifier;
  std::string_view system_use;  // where Rock Ridge keeps its entries

  bool is_self() const { return identifier.size() == 1 && identifier[0] == 0; }
  bool is_parent() const { return identifier.size() == 1 && identifier[0] == 1; }
};

// Throws Malformed if the descriptor is there but its root record is not sound.
std::optional<Descriptor> find_descriptor(const Read& read, Tree tree);

// Throws Malformed at the first record that is not sound.
void for_each_record(const Read& read, Extent directory, const std::function<void(const Record&)>& visit);

}  // namespace twoseek::iso
