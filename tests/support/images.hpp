// Masters images for tests, in the test's own process.
#pragma once

#include <memory>
#include <string>

#include "mastering/master.hpp"
#include "tests/support/files.hpp"
#include "twoseek/archive.hpp"

namespace twoseek::test {

// Pages and blocks so small that a few kilobytes of text make a tall tree and many blocks.
mastering::MasterOptions tiny_sizes(IndexKind index = IndexKind::words);

// The bytes of an image of some files, without the reader and with a fixed date.
std::string master_image(const Files& files, mastering::MasterOptions options = {});

std::shared_ptr<Device> memory_device(std::string bytes);

Archive master_archive(const Files& files, const mastering::MasterOptions& options = {},
                       OpenOptions open = {});

// What some work reads when nothing but the head is in memory.
template <class Work>
Traffic cold_traffic(const Archive& archive, Work work) {
  archive.clear_cache();
  const Traffic before = archive.traffic();
  work();
  return {archive.traffic().reads - before.reads, archive.traffic().bytes - before.bytes};
}

template <class T>
std::vector<T> all_of(Sequence<T> results) {
  std::vector<T> all;
  for (T& result : results) all.push_back(std::move(result));
  return all;
}

}  // namespace twoseek::test
