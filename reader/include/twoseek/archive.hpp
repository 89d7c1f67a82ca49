// Opening an archive, finding phrases in it and reading its documents.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "twoseek/device.hpp"
#include "twoseek/error.hpp"
#include "twoseek/sequence.hpp"

namespace twoseek {

inline constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

// Numbers the entries of an open archive in stored order: disc by disc, those with text first, by path.
enum class DocumentId : std::uint64_t {};

enum class IndexKind { words, chars };

// What reading costs on the device. The reader joins ranges and chooses between plans by it.
struct ReadCosts {
  double seek_seconds = 0.01;
  double bytes_per_second = 10e6;
  bool parallel = false;  // the reads of one batch take hardly longer than one
};

struct Damage {
  std::string message;
  bool incomplete = false;  // results are missing; otherwise the reader found a way round
};

struct OpenOptions {
  std::uint64_t cache_bytes = 32 << 20;
  std::optional<ReadCosts> costs;  // without them, Archive::open() guesses from the location
  // With several images, a missing disc of their set counts as damage. This makes it so with one image too.
  bool whole_set = false;
  // With a handler, a query reports what it had to leave out and goes on. Without one it throws Error
  // instead. A result that is one number or one run of bytes is whole, for the discs that are open, or
  // throws. The handler runs on the thread of the query, without a lock.
  std::function<void(const Damage&)> on_damage;
};

// Sums over the discs of a set; `height` is the greatest.
struct Info {
  unsigned format = 0;
  std::string label;
  IndexKind index = IndexKind::words;
  std::int64_t created = 0;     // seconds since 1970, UTC
  std::uint64_t documents = 0;  // files and links
  std::uint64_t searchable_documents = 0;
  std::uint64_t source_bytes = 0;    // the originals
  std::uint64_t searched_bytes = 0;  // their text
  std::uint64_t index_points = 0;
  std::uint64_t index_bytes = 0;     // the index file: head, pages and catalogue
  std::uint64_t text_bytes = 0;      // the documents file, as compressed
  std::uint64_t resident_bytes = 0;  // the head, which is all that opening reads
  std::uint64_t catalogue_bytes = 0;
  std::uint64_t image_bytes = 0;
  std::uint64_t pages = 0;
  std::uint64_t blocks = 0;
  std::uint64_t page_size = 0;
  std::uint64_t block_size = 0;
  unsigned height = 0;                     // pages on the longest path, the resident top included
  unsigned set_size = 1;                   // discs in the whole set
  std::vector<unsigned> discs;             // the ones that are open, numbered from 1
  std::uint64_t unsearched_documents = 0;  // those whose Document::unsearched is not empty
  std::string home;                        // the path of the document that the page opens first, or empty
  std::uint64_t inner_documents = 0;  // among `searchable_documents` if they have text, but not `documents`
};

struct Traffic {
  std::uint64_t reads = 0;
  std::uint64_t bytes = 0;
};

struct Document {
  enum class Kind { file, link, empty_folder };

  DocumentId id{};
  std::string path;  // relative, with '/' between folders; any bytes but NUL
  Kind kind = Kind::file;
  std::uint64_t size = 0;
  std::uint64_t text_size = 0;  // 0 for a document that is carried but not searched
  std::int64_t modified = 0;    // seconds since 1970, UTC
  bool executable = false;
  std::string link_target;
  std::string format;  // of a file: "text", "PDF", "XLSX", "JPEG" and so on; empty in an image of format 1
  // Why a search misses all or some of its words, as a clause. Empty for a file that is wholly searched, and
  // for one that is not expected to have words, such as a picture or a program.
  std::string unsearched;
  // An inner document is a file inside another, such as a zip's member or an attachment. Its path lies below
  // that of its container, which may be an inner document too.
  bool inner = false;
  std::string container;  // the container's path
  bool has_inner = false;
};

struct DocumentCount {
  DocumentId document{};
  std::string path;
  std::uint64_t count = 0;
};

// Offsets and lengths are bytes in the document's searched text.
struct Hit {
  DocumentId document{};
  std::string path;
  std::uint64_t line = 0;  // from 1
  std::uint64_t page = 0;  // from 1; 0 in a document without pages
  std::uint64_t offset = 0;
  std::uint64_t length = 0;
  // The line on which the hit starts, without its end; of a very long line, the part around.
  std::string text;
  std::uint64_t text_offset = 0;
};

// Part of a document's searched text.
struct Excerpt {
  std::string text;
  std::uint64_t offset = 0;
  std::uint64_t line = 0;  // of the first byte
  std::uint64_t page = 0;
};

// Which hits are wanted.
struct Filter {
  std::uint64_t limit = unlimited;  // stop after this many hits; saying so early saves reads
  bool exact = false;               // case, accents and punctuation must be as typed
  // Takes `*`, `?` and `[...]`, and a folder's name stands for all below it. Several globs may be parted by
  // NUL, and a path must then match one of them.
  std::string path_glob;
  std::optional<DocumentId> document;
  ByteRange within{0, unlimited};  // with `document`: only hits that start in this part of its text
};

namespace core {
class DiscSet;
}

// One image, or the discs of a set. Copies share one cache, and all members are safe to call from several
// threads. Every failure is an Error.
class Archive {
 public:
  // See open_devices() for the kinds of location.
  static Archive open(const std::string& location, OpenOptions options = {});

  explicit Archive(std::shared_ptr<Device> device, OpenOptions options = {});
  explicit Archive(const std::vector<std::shared_ptr<Device>>& discs, OpenOptions options = {});

  const Info& info() const;

  // Occurrences of a phrase, overlapping ones too. For up to 128 folded bytes, that takes Info::height reads
  // a disc at most.
  std::uint64_t count(std::string_view phrase) const;

  // The documents that hold a phrase, in stored order.
  Sequence<DocumentCount> documents(std::string_view phrase, const Filter& filter = {}) const;

  // The occurrences of a phrase, in stored order.
  Sequence<Hit> hits(std::string_view phrase, const Filter& filter = {}) const;

  // The entries whose path starts with `prefix`, in byte order of their paths. Inner documents are left out.
  Sequence<Document> list(std::string_view prefix = {}) const;

  // The same, with the inner documents.
  Sequence<Document> list_with_inner(std::string_view prefix = {}) const;

  // Finds inner documents too.
  std::optional<Document> find(std::string_view path) const;
  Document document(DocumentId id) const;

  // Bytes of the original. A range that passes the end is cut short.
  std::string read(const Document& document, ByteRange range = {0, unlimited}) const;

  // The same for the searched text.
  Excerpt read_text(const Document& document, ByteRange range = {0, unlimited}) const;

  // Requests made to the devices so far, opening included.
  Traffic traffic() const;

  // Forgets all but the head.
  void clear_cache() const;

 private:
  friend class core::DiscSet;
  std::shared_ptr<const core::DiscSet> discs_;
};

}  // namespace twoseek
