// A mounted or copied disc as a device, and the manifest of the files beside its index and documents.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "layout/head.hpp"
#include "layout/manifest.hpp"
#include "twoseek/device.hpp"

namespace twoseek::core {

// Is given a path on a disc, such as "INDEX.DAT" or "FILES/a.txt", and returns null if there is no such file.
using FileOpener = std::function<std::shared_ptr<Device>(std::string_view)>;

// Presents the files of a mounted or copied disc as its image. If they are `local`, their sizes are checked
// at once, and `open` is kept for those that only verify() reads.
std::shared_ptr<Device> join_disc_files(std::string name, FileOpener open, bool local = false);

layout::Extent manifest_extent(const layout::Anchor& anchor, const layout::Head& head);

// Nothing if it is damaged. Otherwise its places() are sound.
std::optional<layout::Manifest> read_manifest(Device& device, const layout::Anchor& anchor,
                                              const layout::Head& head);

// Whether the device reads from join_disc_files(), and so lacks the ISO 9660 structures. It costs a read.
bool is_disc_folder(Device& device);

}  // namespace twoseek::core
