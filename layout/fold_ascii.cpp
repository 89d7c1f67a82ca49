// Folds runs of ASCII.
#include "layout/fold_ascii.hpp"

#include <algorithm>
#include <bit>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace twoseek::layout {
namespace {

constexpr std::size_t stride = 32;

inline void note_step(const AsciiRun& run, std::uint32_t kept) {
  if (run.steps == nullptr || kept == 0) return;
  FoldStep& step = run.steps->emplace_back();
  step.text = run.read;
  step.folded = run.written;
  step.kept = kept;
}

#ifdef __x86_64__

__attribute__((target("avx2"))) __m256i between(__m256i bytes, char low, char high) {
  return _mm256_and_si256(_mm256_cmpgt_epi8(bytes, _mm256_set1_epi8(static_cast<char>(low - 1))),
                          _mm256_cmpgt_epi8(_mm256_set1_epi8(static_cast<char>(high + 1)), bytes));
}

// Stops before the first stride that is cut short or is not all ASCII.
__attribute__((target("avx2,popcnt"))) void fold_whole_strides(AsciiRun& shared) {
  AsciiRun run = shared;  // a copy that the stores below cannot alias
  for (; run.read + stride <= run.text.size(); run.read += stride) {
    __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(run.text.data() + run.read));
    if (_mm256_movemask_epi8(bytes) != 0) break;
    bytes = _mm256_or_si256(bytes, _mm256_and_si256(between(bytes, 'A', 'Z'), _mm256_set1_epi8(0x20)));
    const __m256i solid = run.words ? _mm256_or_si256(between(bytes, 'a', 'z'), between(bytes, '0', '9'))
                                    : _mm256_or_si256(between(bytes, '!', '~'),
                                                      _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(0x1E)));
    const auto mask = static_cast<std::uint32_t>(_mm256_movemask_epi8(solid));
    const std::uint32_t kept = mask | mask << 1 | (run.after_gap ? 0 : 1);
    run.after_gap = mask >> 31 == 0;
    note_step(run, kept);

    alignas(32) char spaced[stride];
    _mm256_store_si256(reinterpret_cast<__m256i*>(spaced),
                       _mm256_blendv_epi8(_mm256_set1_epi8(' '), bytes, solid));
    for (std::size_t at = 0; at < stride; at += 8) {
      const unsigned choice = kept >> at & 255;
      const __m128i part = _mm_shuffle_epi8(_mm_loadu_si64(spaced + at), _mm_loadu_si64(&set_bits[choice]));
      _mm_storeu_si64(run.out + run.written, part);
      run.written += std::popcount(choice);
    }
  }
  shared = run;
}

#endif

}  // namespace

void fold_ascii_portable(AsciiRun& run) {
  for (std::size_t size = stride; size == stride; run.read += size) {
    const std::size_t most = std::min(stride, run.text.size() - run.read);
    std::size_t written = run.written;
    std::uint32_t kept = 0;
    for (size = 0; size < most; ++size) {
      const auto byte = static_cast<unsigned char>(run.text[run.read + size]);
      if (byte >= 0x80) break;
      const bool gap = run.words ? !is_ascii_word(byte) : is_ascii_space(byte);
      const unsigned keep = gap && run.after_gap ? 0 : 1;
      run.out[written] = static_cast<char>(gap ? ' ' : byte >= 'A' && byte <= 'Z' ? byte | 0x20 : byte);
      written += keep;
      kept |= keep << size;
      run.after_gap = gap;
    }
    note_step(run, kept);
    run.written = written;
  }
}

void fold_ascii(AsciiRun& run) {
#ifdef __x86_64__
  static const bool has_avx2 = __builtin_cpu_supports("avx2") != 0;
  if (has_avx2) fold_whole_strides(run);
#endif
  fold_ascii_portable(run);
}

}  // namespace twoseek::layout
