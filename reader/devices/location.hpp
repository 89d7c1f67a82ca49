// Tells what kind of place a location names.
#pragma once

#include <string>

namespace twoseek::devices {

// Whether it is a folder of images, all of whose set is then expected, rather than one image or disc.
bool is_set_folder(const std::string& location);

}  // namespace twoseek::devices
