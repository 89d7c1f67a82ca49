// Documents that are zip files of XML parts: Office, OpenDocument and EPUB.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "mastering/scratch/spool.hpp"
#include "mastering/unpack/random_access.hpp"
#include "mastering/unpack/refusal.hpp"
#include "twoseek/device.hpp"

namespace twoseek::mastering {

enum class PackageKind { none, docx, xlsx, pptx, odt, ods, odp, epub };

// `none` for any other zip, and for a damaged one.
PackageKind package_kind(const RandomAccess& zip);

// Whether a file's extension, in any case, is that of a package.
bool has_package_name(std::string_view name);

// Some of a zip's members, unpacked in one pass so that they can be read in any order.
class Parts {
 public:
  Parts(const Spool& zip, Budget& budget, const std::function<bool(const std::string& name)>& wanted);

  std::vector<std::string> names() const;
  bool has(const std::string& name) const { return extents_.contains(name); }

  // Throws Refusal if there is no such part.
  Spool read(const std::string& name) const;

 private:
  Spool bytes_;
  std::map<std::string, ByteRange> extents_;
};

}  // namespace twoseek::mastering
