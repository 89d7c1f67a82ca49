// Character references, looked up in gumbo: libxml2 knows only the 253 of HTML 4.
#include "mastering/extract/markup/references.hpp"

#include <gumbo.h>

#include <memory>

namespace twoseek::mastering {
namespace {

const GumboNode* last_child(const GumboNode* element) {
  const GumboVector& children = element->v.element.children;
  return static_cast<const GumboNode*>(children.data[children.length - 1]);
}

}  // namespace

std::string resolve_reference(std::string_view reference) {
  // The letter in front makes sure of a body with one text in it.
  const std::string page = "x" + std::string(reference);
  const auto destroy = [](GumboOutput* output) { gumbo_destroy_output(&kGumboDefaultOptions, output); };
  const std::unique_ptr<GumboOutput, decltype(destroy)> output(gumbo_parse(page.c_str()));
  return last_child(last_child(output->root))->v.text.text + 1;
}

}  // namespace twoseek::mastering
