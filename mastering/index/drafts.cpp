// Storing drafted twigs, and encoding them once the model is known.
#include "mastering/index/drafts.hpp"

#include <cstring>

#include "layout/bytes.hpp"

namespace twoseek::mastering {
namespace {

constexpr std::size_t batch_size = 512 << 10;

struct EncodedTwig {
  layout::Item item;
  std::string bytes;
};

std::vector<EncodedTwig> encode_batch(std::string_view batch, const layout::TwigModel& model) {
  std::vector<EncodedTwig> twigs;
  layout::TwigDraft draft;
  for (layout::ByteReader in(batch); !in.done();) {
    layout::Item item;
    item.depth = in.varint();
    item.first = in.varint();
    item.count = in.varint();
    draft.plain_bits = in.string();
    const std::string_view symbols = in.string();
    draft.symbols.resize(symbols.size() / 2);
    std::memcpy(draft.symbols.data(), symbols.data(), symbols.size());
    twigs.push_back({item, model.encode_twig(draft)});
  }
  return twigs;
}

}  // namespace

Drafts::Drafts(const std::filesystem::path& temp)
    : file_(temp), symbol_counts_(layout::TwigModel::contexts * layout::TwigModel::symbols) {}

void Drafts::add(const std::vector<DraftedTwig>& twigs) {
  for (const DraftedTwig& twig : twigs) {
    const std::vector<std::uint16_t>& symbols = twig.draft.symbols;
    for (const std::uint16_t symbol : symbols) ++symbol_counts_[symbol];
    layout::put_varint(batch_, twig.depth);
    layout::put_varint(batch_, twig.first);
    layout::put_varint(batch_, twig.count);
    layout::put_string(batch_, twig.draft.plain_bits);
    layout::put_string(batch_, {reinterpret_cast<const char*>(symbols.data()), 2 * symbols.size()});
    if (batch_.size() >= batch_size) end_batch();
  }
}

void Drafts::end_batch() {
  file_.append(batch_);
  batch_starts_.push_back(file_.size());
  batch_.clear();
}

void Drafts::encode(const layout::TwigModel& model, unsigned threads,
                    const std::function<void(const layout::Item&)>& take) {
  end_batch();
  Workers workers(threads);
  InOrder<std::vector<EncodedTwig>> batches(workers, 2, [&](std::vector<EncodedTwig> twigs) {
    for (auto& [item, bytes] : twigs) {
      item.twig = bytes;
      take(item);
    }
  });
  for (std::size_t i = 1; i < batch_starts_.size(); ++i) {
    batches.submit([&, i] {
      return encode_batch(file_.read(batch_starts_[i - 1], batch_starts_[i] - batch_starts_[i - 1]), model);
    });
  }
  batches.finish();
  file_.clear();
}

}  // namespace twoseek::mastering
