// The rules that one name on a disc must keep: a volume's, a file's or a link target's.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace twoseek::iso {

// Up to 32 of A-Z, 0-9 and '_'. Accents are dropped; a label with nothing left becomes TWOSEEK.
std::u16string primary_volume_name(std::string_view label);

// The label's first 16 UTF-16 units, which is what Windows, macOS and Linux desktops show.
std::u16string joliet_volume_name(std::string_view label);

// `name` as valid UTF-8 that Windows, macOS, Linux and libarchive all accept. With `mark` put before the
// extension, it has at most `room` bytes and Joliet's 64 UTF-16 units. `room` is at least 8 more than the
// mark.
std::string portable_name(std::string_view name, std::string_view mark, std::size_t room);

// Equal for names that some file system takes to be the same, by case or by Unicode form.
std::string collision_key(std::string_view name);

// Whether libarchive writes this link target so that it reads back unchanged.
bool is_recordable_target(std::string_view target);

}  // namespace twoseek::iso
