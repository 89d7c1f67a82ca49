// One start of a converter, on one document or several.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "mastering/extract/converters/table.hpp"
#include "mastering/extract/extractor.hpp"

namespace twoseek::mastering {

class Conversion {
 public:
  // `names` are the names of the files that the program is given. Different files' names must differ before
  // their extensions.
  Conversion(const ConverterRow& row, std::vector<const Input*> inputs, std::vector<std::string> names);

  // Throws Refusal if the program is missing, fails or hangs. What it had finished can still be read.
  void run();

  // Makes the result for one input out of the program's output. Throws Refusal if there is none.
  void read(std::size_t number, Extraction& result) const;

 private:
  std::vector<std::string> arguments() const;
  void read_document(const Input& input, const Spool& bytes, const char* name, Extraction& result) const;
  void read_files(const Input& input, Extraction& result) const;

  const ConverterRow& row_;
  std::vector<const Input*> inputs_;
  std::vector<std::string> names_;
  WorkFolder folder_;
  mutable Spool printed_;
};

}  // namespace twoseek::mastering
