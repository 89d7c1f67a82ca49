// Checks the Error that some work throws.
#pragma once

#include <boost/test/unit_test.hpp>
#include <functional>
#include <string>

#include "twoseek/error.hpp"

namespace twoseek::test {

// It must be of this kind, and one line that holds `words`. Returns that line.
inline std::string check_refusal(const std::function<void()>& work, Error::Kind kind,
                                 const std::string& words) {
  try {
    work();
  } catch (const Error& error) {
    const std::string message = error.what();
    BOOST_TEST((error.kind() == kind), "wrong kind of error: " << message);
    BOOST_TEST(message.find(words) != std::string::npos, "'" << words << "' is not in: " << message);
    BOOST_TEST(message.find('\n') == std::string::npos);
    return message;
  }
  BOOST_ERROR("no error about '" << words << "'");
  return "";
}

}  // namespace twoseek::test
