// What an image says of itself, for the reader and for mastering's summary.
#pragma once

#include "layout/anchor.hpp"
#include "layout/head.hpp"
#include "twoseek/archive.hpp"

namespace twoseek::core {

Info describe(const layout::Anchor& anchor, const layout::Head& head);

// Adds a further disc of the same set.
void add_disc(Info& set, const Info& disc);

}  // namespace twoseek::core
