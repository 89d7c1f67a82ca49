// Builds containers, and looks at the inner documents of images.
#pragma once

#include <string>

#include "tests/samples/samples.hpp"
#include "tests/support/images.hpp"
#include "tests/support/programs.hpp"

namespace twoseek::test {

std::string zip_of(const Files& files);

// A compound file. A name with a slash is that of a stream in a storage.
std::string compound_of(const Files& streams);

// A message with one attachment.
std::string mail_with(const std::string& subject, const std::string& name, std::string_view bytes);

// Every inner document's path, with its bytes.
Files inner_documents(const Archive& archive);

// The paths of the documents that hold a phrase.
Words holders(const Archive& archive, std::string_view phrase);

}  // namespace twoseek::test
