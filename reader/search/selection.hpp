// The documents on one disc that satisfy an expression.
#pragma once

#include "reader/search/near.hpp"

namespace twoseek::query {

struct Selection {
  Documents documents;  // without those that damage leaves in doubt
  Spots spots;          // where a NEAR was satisfied
};

Selection select_documents(Postings& postings, const Node& root);

}  // namespace twoseek::query
