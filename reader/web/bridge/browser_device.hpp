// Devices over the sources that the worker provides.
#pragma once

#include <memory>

#include "reader/web/bridge/values.hpp"
#include "twoseek/device.hpp"

namespace twoseek::web {

// `disc` is a Disc of worker/core.ts: an image, or the files of a mounted disc.
std::shared_ptr<Device> open_disc(const val& disc);

}  // namespace twoseek::web
