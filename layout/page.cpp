// The coding of pages.
#include "layout/page.hpp"

#include "layout/bytes.hpp"

namespace twoseek::layout {

std::size_t weight(const Item& item) {
  if (item.is_pointer()) return pointer_weight;
  const auto varint_size = [](std::uint64_t value) { return (bit_length(value | 1) + 6) / 7; };
  return varint_size(max_depth) + varint_size(2 * item.twig.size()) + varint_size(item.count) +
         item.twig.size();
}

void PageEncoder::add(const Item& item) {
  if (!bytes_.empty()) put_varint(bytes_, item.depth);
  put_varint(bytes_, item.is_pointer() ? 2 * item.page_size + 1 : 2 * item.twig.size());
  put_varint(bytes_, item.count);
  bytes_ += item.twig;
  if (!item.is_pointer()) return;
  put_step(bytes_, next_offset_, item.page_offset);
  put_varint(bytes_, item.first);
  next_offset_ = item.page_offset + item.page_size;
}

std::vector<Item> decode_page(std::string_view bytes, std::uint64_t count, std::uint64_t below,
                              std::uint64_t pieces) {
  std::vector<Item> items;
  std::uint64_t next_offset = 0;
  for (ByteReader in(bytes); !in.done();) {
    Item item;
    if (!items.empty()) item.depth = in.varint(max_depth);
    const std::uint64_t tag = in.varint();
    item.count = in.varint(count);
    count -= item.count;
    require(tag >= 2 && item.count > 0, "an item is empty");
    if (tag % 2 == 0) {
      item.twig = in.take(tag / 2);
    } else {
      item.page_size = tag / 2;
      item.page_offset = in.step(next_offset);
      item.first = in.varint(max_pieces);
      next_offset = item.page_offset + item.page_size;
      require(next_offset <= below && item.first < pieces, "a pointer is out of range");
    }
    items.push_back(item);
  }
  require(count == 0, "a page's counts do not add up");
  return items;
}

}  // namespace twoseek::layout
