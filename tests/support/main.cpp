// The entry point of every suite.
#define BOOST_TEST_MODULE twoseek
#include <boost/test/unit_test.hpp>
