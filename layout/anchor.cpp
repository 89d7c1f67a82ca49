// The coding of the anchor.
#include "layout/anchor.hpp"

#include "layout/bytes.hpp"
#include "layout/checksum.hpp"

namespace twoseek::layout {
namespace {

constexpr std::string_view magic = "twoseek\x1A";

}  // namespace

std::string encode_anchor(const Anchor& anchor) {
  std::string out(magic);
  put_fixed(out, anchor.format, 4);
  put_fixed(out, anchor.required_features, 4);
  put_fixed(out, anchor.identity, 8);
  for (const Extent& file : {anchor.index, anchor.documents, anchor.spare}) {
    put_fixed(out, file.offset, 8);
    put_fixed(out, file.size, 8);
  }
  put_fixed(out, anchor.head_size, 8);
  put_fixed(out, anchor.image_size, 8);
  return seal(std::move(out), 0);
}

std::optional<Anchor> decode_anchor(std::string_view bytes) {
  if (bytes.size() < anchor_size || !bytes.starts_with(magic) || !unseal(bytes.substr(0, anchor_size), 0)) {
    return std::nullopt;
  }
  ByteReader in(bytes.substr(magic.size()));
  Anchor anchor;
  anchor.format = in.fixed(4);
  anchor.required_features = in.fixed(4);
  if (!anchor.is_supported()) return anchor;
  anchor.identity = in.fixed(8);
  for (Extent* file : {&anchor.index, &anchor.documents, &anchor.spare}) {
    file->offset = in.fixed(8);
    file->size = in.fixed(8);
    if (file->offset > max_number || file->size > max_number) return std::nullopt;
  }
  anchor.head_size = in.fixed(8);
  anchor.image_size = in.fixed(8);
  const bool sound = anchor.head_size <= max_unit_size &&
                     anchor_size + anchor.head_size <= anchor.index.size &&
                     anchor.index.end() <= anchor.documents.offset &&
                     anchor.documents.end() <= anchor.spare.offset && anchor.spare.end() <= anchor.image_size;
  return sound ? std::optional(anchor) : std::nullopt;
}

}  // namespace twoseek::layout
