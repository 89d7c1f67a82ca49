// Images for tests.
#include "tests/support/images.hpp"

namespace twoseek::test {
namespace {

class MemoryDevice final : public Device {
 public:
  explicit MemoryDevice(std::string bytes) : bytes_(std::move(bytes)) {}

  std::string name() const override { return "test.iso"; }
  std::uint64_t size() override { return bytes_.size(); }

 private:
  std::string fetch(ByteRange range) override {
    return range.offset < bytes_.size() ? bytes_.substr(range.offset, range.size) : "";
  }

  std::string bytes_;
};

}  // namespace

mastering::MasterOptions tiny_sizes(IndexKind index) {
  mastering::MasterOptions options;
  options.text.index = index;
  options.page_size = 256;
  options.block_size = 256;
  options.resident = 256;
  return options;
}

std::string master_image(const Files& files, mastering::MasterOptions options) {
  const TempFolder folder;
  write_files(folder / "docs", files);
  for (const auto& file : files)
    std::filesystem::last_write_time(folder.path() / "docs" / file.first,
                                     std::filesystem::file_time_type::clock::from_sys(
                                         std::chrono::sys_seconds(std::chrono::seconds(1'700'000'000))));
  options.output = folder / "test.iso";
  options.reader = false;
  options.date = options.date.value_or(1'700'000'000);
  const auto ignore = [](const std::string&, const std::string&) {};
  const auto sources = mastering::gather_sources({{folder / "docs"}, {}, options.output, folder.path()},
                                                 options.warn ? options.warn : ignore);
  mastering::master(*sources, options);
  return read_file(options.output);
}

std::shared_ptr<Device> memory_device(std::string bytes) {
  return std::make_shared<MemoryDevice>(std::move(bytes));
}

Archive master_archive(const Files& files, const mastering::MasterOptions& options, OpenOptions open) {
  return Archive(memory_device(master_image(files, options)), std::move(open));
}

}  // namespace twoseek::test
