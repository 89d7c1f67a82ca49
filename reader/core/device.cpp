// The checks that every read passes, whatever the device.
#include "twoseek/device.hpp"

#include "twoseek/error.hpp"

namespace twoseek {
namespace {

void require_whole(const Device& device, ByteRange range, const std::string& bytes) {
  if (bytes.size() == range.size) return;
  throw Error(Error::Kind::damaged, device.name() + " ends before byte " + std::to_string(range.end()) +
                                        "; copy or download it again");
}

}  // namespace

std::string Device::read(ByteRange range) {
  if (range.size == 0) return {};
  std::string bytes = fetch(range);
  require_whole(*this, range, bytes);
  return bytes;
}

std::vector<std::string> Device::read(std::span<const ByteRange> ranges) {
  std::vector<std::string> parts = fetch_batch(ranges);
  parts.resize(ranges.size());
  for (std::size_t i = 0; i < ranges.size(); ++i) require_whole(*this, ranges[i], parts[i]);
  return parts;
}

std::vector<std::string> Device::fetch_batch(std::span<const ByteRange> ranges) {
  std::vector<std::string> parts;
  parts.reserve(ranges.size());
  for (const ByteRange range : ranges) parts.push_back(fetch(range));
  return parts;
}

}  // namespace twoseek
