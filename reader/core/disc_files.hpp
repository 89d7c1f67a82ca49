// The files of a disc beside the index and the documents, and telling a disc's folder from its image.
#pragma once

#include <optional>

#include "layout/head.hpp"
#include "layout/manifest.hpp"
#include "twoseek/device.hpp"

namespace twoseek::core {

layout::Extent manifest_extent(const layout::Anchor& anchor, const layout::Head& head);

// Nothing if it is damaged. Otherwise its places() are sound.
std::optional<layout::Manifest> read_manifest(Device& device, const layout::Anchor& anchor,
                                              const layout::Head& head);

// Whether the device reads from join_disc_files(), and so lacks the ISO 9660 structures. It costs a read.
bool is_disc_folder(Device& device);

}  // namespace twoseek::core
