// Reads all of a document that can still be read.
#include "reader/cli/salvage.hpp"

#include "reader/core/contents.hpp"
#include "reader/core/disc_set.hpp"

namespace twoseek::cli {

std::vector<ByteRange> salvage(const Archive& archive, const Document& document,
                               const std::function<void(std::uint64_t, std::string_view)>& take) {
  const core::DiscSet& discs = *core::DiscSet::of(archive);
  const core::DiscSet::Address address = discs.address(document.id);
  std::vector<ByteRange> lost;
  std::uint64_t next = 0;
  core::read_surviving(discs.disc(address.disc), address.entry,
                       [&](std::uint64_t offset, std::string_view bytes) {
                         if (offset > next) lost.push_back({next, offset - next});
                         take(offset, bytes);
                         next = offset + bytes.size();
                       });
  if (next < document.size) lost.push_back({next, document.size - next});
  return lost;
}

}  // namespace twoseek::cli
