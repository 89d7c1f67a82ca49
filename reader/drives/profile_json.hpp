// Reads, writes and checks drive profiles.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "twoseek/drive.hpp"

namespace twoseek::drives {

// `path` is for messages, and names a profile that has no name of its own.
DriveProfile parse_profile(std::istream& json, const std::string& path);

// Throws Error unless the model can work with every figure.
void validate(const DriveProfile& drive);

std::string comma_separated(const std::vector<std::string>& words);

}  // namespace twoseek::drives
