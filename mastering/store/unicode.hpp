// Derives the fold table from ICU.
#pragma once

#include "layout/fold_table.hpp"

namespace twoseek::mastering {

// Built on first use.
const layout::FoldTable& unicode_fold_table();

}  // namespace twoseek::mastering
