// Builds containers, and looks at the inner documents of images.
#include "tests/inner/inner.hpp"

#include <gsf/gsf.h>

#include <memory>

namespace twoseek::test {
namespace {

void write_storage(GsfOutfile* storage, const Files& streams) {
  std::map<std::string, Files> below;
  for (const auto& [name, bytes] : streams) {
    if (const std::size_t slash = name.find('/'); slash != std::string::npos) {
      below[name.substr(0, slash)][name.substr(slash + 1)] = bytes;
      continue;
    }
    GsfOutput* stream = gsf_outfile_new_child(storage, name.c_str(), FALSE);
    gsf_output_write(stream, bytes.size(), reinterpret_cast<const guint8*>(bytes.data()));
    gsf_output_close(stream);
    g_object_unref(stream);
  }
  for (const auto& [name, files] : below)
    write_storage(GSF_OUTFILE(gsf_outfile_new_child(storage, name.c_str(), TRUE)), files);
  gsf_output_close(GSF_OUTPUT(storage));
  g_object_unref(storage);
}

}  // namespace

std::string zip_of(const Files& files) {
  std::vector<Packed> members;
  members.reserve(files.size());
  for (const auto& [name, bytes] : files) members.push_back({name, bytes});
  return archive_of("zip", members);
}

std::string compound_of(const Files& streams) {
  const std::unique_ptr<GsfOutput, decltype(&g_object_unref)> memory(gsf_output_memory_new(), g_object_unref);
  write_storage(gsf_outfile_msole_new(memory.get()), streams);
  return {reinterpret_cast<const char*>(gsf_output_memory_get_bytes(GSF_OUTPUT_MEMORY(memory.get()))),
          static_cast<std::size_t>(gsf_output_size(memory.get()))};
}

std::string mail_with(const std::string& subject, const std::string& name, std::string_view bytes) {
  return "From: clerk@example.org\nSubject: " + subject +
         "\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=cut\n\n--cut\n\nSee the "
         "enclosure.\n--cut\n"
         "Content-Type: application/octet-stream; name=\"" +
         name + "\"\nContent-Transfer-Encoding: base64\n\n" + output_of({"base64"}, bytes) + "--cut--\n";
}

Files inner_documents(const Archive& archive) {
  Files files;
  for (const Document& document : archive.list_with_inner()) {
    if (document.inner) files[document.path] = archive.read(document);
  }
  return files;
}

Words holders(const Archive& archive, std::string_view phrase) {
  Words paths;
  for (const DocumentCount& found : archive.documents(phrase)) paths.push_back(found.path);
  return paths;
}

}  // namespace twoseek::test
