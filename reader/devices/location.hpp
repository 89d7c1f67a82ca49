// Tells what kind of place a location names.
#pragma once

#include <string>

#include "twoseek/archive.hpp"

namespace twoseek::devices {

// Whether it is a folder of images, all of whose set is then expected, rather than one image or disc.
bool is_set_folder(const std::string& location);

bool is_url(const std::string& location);

// For planning reads when no drive is named: those of a server, an optical drive or a local disk.
ReadCosts likely_costs(const std::string& location);

}  // namespace twoseek::devices
