// Moving reads into a later session.
#include "reader/devices/last_session.hpp"

#include <optional>

#include "iso/locator.hpp"
#include "layout/anchor.hpp"
#include "reader/core/damage.hpp"
#include "reader/core/volume_descriptor.hpp"

namespace twoseek::devices {
namespace {

class LaterSession final : public Device {
 public:
  LaterSession(std::shared_ptr<Device> disc, std::uint64_t start)
      : disc_(std::move(disc)),
        start_(start),
        descriptor_(
            core::try_read(*disc_, {start_ + core::volume_descriptor.offset, core::volume_descriptor.size})),
        is_image_(descriptor_ && layout::decode_anchor(core::anchor_field(*descriptor_))) {}

  std::string name() const override { return disc_->name(); }
  std::uint64_t size() override { return disc_->size() - (is_image_ ? start_ : 0); }
  void drop_cache() override { disc_->drop_cache(); }

 private:
  std::string fetch(ByteRange range) override {
    if (range == core::volume_descriptor && descriptor_) return *descriptor_;
    const bool in_descriptors =
        range.offset >= core::volume_descriptor.offset &&
        range.end() <= core::volume_descriptor.offset + iso::most_descriptors * iso::sector_size;
    return disc_->read({range.offset + (is_image_ || in_descriptors ? start_ : 0), range.size});
  }

  std::shared_ptr<Device> disc_;
  std::uint64_t start_;
  std::optional<std::string> descriptor_;
  bool is_image_;
};

}  // namespace

std::shared_ptr<Device> show_session(std::shared_ptr<Device> disc, std::uint64_t start) {
  return std::make_shared<LaterSession>(std::move(disc), start);
}

}  // namespace twoseek::devices
