// Whole files.
#pragma once

#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <string>
#include <string_view>

namespace twoseek::bench {

namespace fs = std::filesystem;

inline std::string load(const fs::path& path) {
  std::string bytes(fs::file_size(path), '\0');
  if (!std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes))) {
    throw std::runtime_error("cannot read " + path.string());
  }
  return bytes;
}

// A stream that throws when it cannot be written. Close it, or a failure at the end goes unseen.
inline std::ofstream create(const fs::path& path) {
  std::ofstream out(path, std::ios::binary);
  if (!out) throw std::runtime_error("cannot create " + path.string());
  out.exceptions(std::ios::failbit | std::ios::badbit);
  return out;
}

inline void save(const fs::path& path, std::string_view bytes) {
  std::ofstream out = create(path);
  out << bytes;
  out.close();
}

}  // namespace twoseek::bench
