// Dealing suffixes into buckets.
#include "mastering/index/buckets.hpp"

#include <algorithm>

#include "mastering/index/splitters.hpp"

namespace twoseek::mastering {
namespace {

constexpr std::uint64_t part_size = 128 << 10;

// A record holds a key's length and the steps to its start and piece from the suffix before. A step too long
// for its field is made of several records, all but the last with length 0.
constexpr unsigned piece_bits = 20;
constexpr std::uint64_t most_piece_step = (1 << piece_bits) - 1;
constexpr std::uint64_t most_start_step = ~std::uint64_t{0} >> (piece_bits + Place::length_bits);

std::uint64_t make_record(std::uint64_t start_step, std::uint64_t piece_step, unsigned length) {
  return (start_step << piece_bits | piece_step) << Place::length_bits | length;
}

// Each part is packed with enough of the next that its keys lie inside it.
struct Part {
  std::uint64_t offset;
  PackedText packed;
  std::vector<std::uint32_t> buckets;
};

}  // namespace

Buckets::Buckets(const FoldedText& text, const layout::PrefixCode& alphabet, const SortPlan& plan,
                 const std::filesystem::path& temp, const Progress& progress)
    : buffer_records_(plan.buffer_bytes / 8), packed_text_(temp), runs_(temp) {
  const Splitters splitters(text, alphabet, plan.buckets);
  buckets_.resize(splitters.buckets());
  for (Bucket& bucket : buckets_) bucket.buffer.reserve(buffer_records_ + 2);

  const std::vector<std::uint64_t>& starts = text.piece_starts();
  layout::Piece piece = 0;
  Workers workers(plan.threads);
  InOrder<Part> parts(workers, 2, [&](const Part& part) {
    const std::uint64_t base = 8 * packed_text_.append(part.packed.bytes);
    for (std::size_t i = 0; i < part.buckets.size(); ++i) {
      while (piece + 1 < starts.size() && starts[piece + 1] <= part.offset + part.packed.points[i]) ++piece;
      const Place place = part.packed.places[i];
      add(buckets_[part.buckets[i]], {base + place.start(), place.length()}, piece);
    }
    progress("Listing suffixes", part.offset, text.size());
  });
  for (std::uint64_t offset = 0; offset < text.size(); offset += part_size) {
    parts.submit([&, offset] {
      const std::string folded = text.read_with_previous(offset, part_size + layout::key_length);
      Part part{offset, pack(folded, part_size, text.mode(), alphabet)};
      part.buckets = splitters.classify(part.packed, offset);
      return part;
    });
  }
  parts.finish();
  for (Bucket& bucket : buckets_) {
    flush(bucket);
    bucket.buffer.shrink_to_fit();
  }
}

inline void Buckets::add(Bucket& bucket, Place place, layout::Piece piece) {
  for (bool reached = false; !reached;) {
    const std::uint64_t start_step = std::min(place.start() - bucket.start, most_start_step);
    const std::uint64_t piece_step = std::min<std::uint64_t>(piece - bucket.piece, most_piece_step);
    bucket.start += start_step;
    bucket.piece += piece_step;
    reached = bucket.start == place.start() && bucket.piece == piece;
    bucket.buffer.push_back(make_record(start_step, piece_step, reached ? place.length() : 0));
    if (bucket.buffer.size() == buffer_records_) flush(bucket);
  }
  ++bucket.suffixes;
  bucket.key_bytes += place.bytes();
}

void Buckets::flush(Bucket& bucket) {
  std::vector<std::uint64_t>& buffer = bucket.buffer;
  if (buffer.empty()) return;
  const std::uint64_t records = buffer.size();
  buffer.insert(buffer.end(), {bucket.last_run.offset, bucket.last_run.records});
  bucket.last_run = {runs_.append({reinterpret_cast<const char*>(buffer.data()), 8 * buffer.size()}),
                     records};
  buffer.clear();
}

Suffixes Buckets::read(std::size_t number) const {
  const Bucket& bucket = buckets_[number];
  Suffixes suffixes{std::vector<Place>(bucket.suffixes), std::vector<layout::Piece>(bucket.suffixes)};
  std::uint64_t left = bucket.suffixes;
  std::uint64_t start = bucket.start;
  layout::Piece piece = bucket.piece;
  std::vector<std::uint64_t> run;
  for (Link link = bucket.last_run; link.records > 0; link = {run[run.size() - 2], run.back()}) {
    run.resize(link.records + 2);
    runs_.read(link.offset, std::span(reinterpret_cast<char*>(run.data()), 8 * run.size()));
    for (std::size_t i = link.records; i-- > 0;) {
      const unsigned length = run[i] % (1U << Place::length_bits);
      if (length > 0) {
        suffixes.places[--left] = {start, length};
        suffixes.pieces[left] = piece;
      }
      piece -= run[i] >> Place::length_bits & most_piece_step;
      start -= run[i] >> (Place::length_bits + piece_bits);
    }
  }
  return suffixes;
}

}  // namespace twoseek::mastering
