// Telling damage, which the reader works round, from failures that end a query.
#pragma once

#include <optional>
#include <string>

#include "layout/bytes.hpp"
#include "twoseek/device.hpp"
#include "twoseek/error.hpp"

namespace twoseek::core {

// The result of `attempt`, or nothing if it met unreadable or malformed bytes.
template <class Attempt>
auto unless_damaged(Attempt&& attempt) -> std::optional<decltype(attempt())> {
  try {
    return attempt();
  } catch (const layout::Malformed&) {
    return std::nullopt;
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::damaged) throw;
    return std::nullopt;
  }
}

inline std::optional<std::string> try_read(Device& device, ByteRange range) {
  return unless_damaged([&] { return device.read(range); });
}

// `loss` completes "IMAGE is damaged: ...".
inline std::string damage_message(const Device& device, const std::string& loss) {
  return device.name() + " is damaged: " + loss +
         "; clean the disc, repair it with dvdisaster or use another copy";
}

}  // namespace twoseek::core
