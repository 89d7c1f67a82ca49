// Replaces what libarchive takes from the clock and the machine in a finished image.
#pragma once

#include <cstdint>
#include <string_view>

namespace twoseek::iso {

// The nearest time that a directory record can hold.
std::int64_t recordable_time(std::int64_t seconds);

// Writes all of `bytes` into the image, or throws std::system_error.
void write_at(int descriptor, std::uint64_t offset, std::string_view bytes);

// Sets the volume names, the descriptors' dates and the root folder's, and blanks libarchive's own notes.
void stamp(int descriptor, std::string_view label, std::int64_t date);

}  // namespace twoseek::iso
