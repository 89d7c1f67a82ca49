// Folding documents and phrases for the papers' structures.
#include "mastering/study/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "layout/head.hpp"
#include "layout/utf8.hpp"
#include "mastering/store/unicode.hpp"
#include "reader/core/phrase.hpp"

namespace twoseek::study {
namespace {

using ByteSet = std::array<std::uint64_t, 256>;  // 1 for a member

layout::Mode mode_of(IndexKind index) {
  return index == IndexKind::words ? layout::Mode::words : layout::Mode::chars;
}

// Huffman's code for a power of two of equally likely symbols has one width.
void choose_alphabet(Text& text, ByteSet used) {
  std::uint64_t symbols = std::ranges::count(used, 1);
  text.symbol_bits = layout::bit_length(symbols - 1);
  for (auto byte = used.rbegin(); symbols < 1U << text.symbol_bits; ++byte) {
    symbols += 1 - std::exchange(*byte, 1);
  }
  text.alphabet = layout::PrefixCode::for_counts(used);
}

}  // namespace

Text fold_text(const mastering::Sources& sources, const mastering::LoadOptions& options) {
  Text text{mode_of(options.text.index), options.temp,
            std::make_shared<mastering::ScratchFile>(options.temp)};
  ByteSet used{};
  char before = layout::document_end;
  const auto append = [&](std::string_view folded) {
    for (const char byte : folded) {
      used[static_cast<std::uint8_t>(byte)] = 1;
      text.points += layout::is_index_point(text.mode, std::exchange(before, byte), byte) ? 1 : 0;
    }
    text.file->append(folded);
    if (text.offset_bits() > 31) {
      throw Error(Error::Kind::usage, "a study takes less than 2 GiB of text; leave some out with --exclude");
    }
  };
  append({&layout::document_end, 1});

  mastering::Workers workers(1);
  mastering::load_documents(sources, options, workers, [&](const mastering::LoadedDocument& document) {
    if (!document.has_text()) return;
    constexpr std::size_t part_size = 1 << 20;
    layout::Normalizer normalizer(mastering::unicode_fold_table(), text.mode);
    for (std::uint64_t offset = 0; offset < document.text().size();) {
      std::string part = document.text().read(offset, part_size + 4);
      part.resize(layout::character_start(part, part_size));
      offset += part.size();
      append(normalizer.fold(part, offset == document.text().size()));
    }
    append({&layout::document_end, 1});
    text.document_ends.push_back(text.size());
    text.paths.push_back(document.entry.path);
  });
  if (text.points == 0) {
    throw Error(Error::Kind::usage, "the sources hold no text to index; name some that do");
  }
  choose_alphabet(text, used);
  return text;
}

Query make_query(IndexKind index, std::string typed) {
  layout::Head head{.fold = mastering::unicode_fold_table()};
  head.facts.mode = mode_of(index);
  core::Phrase phrase(head, typed);
  if (phrase.is_long()) {
    throw Error(Error::Kind::usage,
                fmt::format("a study takes phrases of up to {} bytes; shorten it", layout::key_length - 1));
  }
  return {std::move(typed), std::move(phrase.folded)};
}

}  // namespace twoseek::study
