// Searching bytes.
#include "reader/core/find_bytes.hpp"

#include <bit>
#include <cstring>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace twoseek::core {
namespace {

void find_from(std::size_t at, std::string_view text, std::string_view needle, std::size_t most,
               std::vector<std::uint32_t>& found) {
  for (; found.size() < most && (at = text.find(needle, at)) != std::string_view::npos; ++at)
    found.push_back(at);
}

#ifdef __x86_64__

__attribute__((target("avx2"))) __m256i matches(const char* text, std::string_view needle, std::size_t at) {
  return _mm256_cmpeq_epi8(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(text + at)),
                           _mm256_set1_epi8(needle[at]));
}

// Compares four of the needle's bytes at 32 places at once, and the rest only where those agree. Returns the
// first place that it did not try.
__attribute__((target("avx2"))) std::size_t find_by_vectors(std::string_view text, std::string_view needle,
                                                            std::size_t most,
                                                            std::vector<std::uint32_t>& found) {
  const std::size_t last = needle.size() - 1;
  std::size_t at = 0;
  for (; at + last + 32 <= text.size(); at += 32) {
    const char* here = text.data() + at;
    const __m256i likely =
        _mm256_and_si256(_mm256_and_si256(matches(here, needle, 0), matches(here, needle, last / 3)),
                         _mm256_and_si256(matches(here, needle, 2 * last / 3), matches(here, needle, last)));
    for (auto places = static_cast<std::uint32_t>(_mm256_movemask_epi8(likely)); places != 0;
         places &= places - 1) {
      const int place = std::countr_zero(places);
      if (found.size() == most) return at;
      if (std::memcmp(here + place, needle.data(), needle.size()) == 0) found.push_back(at + place);
    }
  }
  return at;
}

#endif

}  // namespace

std::vector<std::uint32_t> find_bytes_portable(std::string_view text, std::string_view needle,
                                               std::size_t most) {
  std::vector<std::uint32_t> found;
  find_from(0, text, needle, most, found);
  return found;
}

std::vector<std::uint32_t> find_bytes(std::string_view text, std::string_view needle, std::size_t most) {
#ifdef __x86_64__
  static const bool has_avx2 = __builtin_cpu_supports("avx2") != 0;
  if (has_avx2) {
    std::vector<std::uint32_t> found;
    find_from(find_by_vectors(text, needle, most, found), text, needle, most, found);
    return found;
  }
#endif
  return find_bytes_portable(text, needle, most);
}

}  // namespace twoseek::core
