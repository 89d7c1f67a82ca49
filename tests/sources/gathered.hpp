// Gathers sources and loads all their entries.
#pragma once

#include <boost/test/unit_test.hpp>
#include <memory>
#include <string>
#include <vector>

#include "mastering/sources/sources.hpp"
#include "tests/support/files.hpp"

namespace twoseek::test {

struct Gathered {
  explicit Gathered(mastering::SourceOptions options) {
    options.temp = std::filesystem::temp_directory_path();
    sources = mastering::gather_sources(options, warn());
  }

  mastering::Warn warn() {
    return [this](const std::string& path, const std::string& problem) {
      warnings += path + ": " + problem + '\n';
    };
  }

  // "file=bytes link->target folder/ ", in order, with '*' for '=' after a program.
  std::string tree() {
    std::string text;
    for (std::size_t number = 0; number < sources->size(); ++number) {
      const mastering::SourceEntry entry = sources->entry(number);
      text += entry.path;
      if (entry.kind == Document::Kind::link) text += "->" + entry.link_target;
      if (entry.kind == Document::Kind::empty_folder) text += '/';
      if (entry.kind == Document::Kind::file) {
        const auto bytes = sources->load(number, warn());
        text += (entry.executable ? '*' : '=') + (bytes ? bytes->read(0, unlimited) : "(unread)");
      }
      text += ' ';
    }
    return text;
  }

  bool warned(std::string_view part) const { return warnings.find(part) != std::string::npos; }

  std::string warnings;
  std::unique_ptr<mastering::Sources> sources;
};

inline void check_gathering_fails(const mastering::SourceOptions& options, std::string_view part) {
  BOOST_CHECK_EXCEPTION(Gathered{options}, Error, [&](const Error& failure) {
    return std::string_view(failure.what()).find(part) != std::string_view::npos;
  });
}

}  // namespace twoseek::test
