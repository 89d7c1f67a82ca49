// Prints how often a phrase occurs in an archive.
#include <iostream>
#include <twoseek/archive.hpp>

int main(int argc, char** argv) try {
  if (argc != 3) return 2;
  std::cout << twoseek::Archive::open(argv[1]).count(argv[2]) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
