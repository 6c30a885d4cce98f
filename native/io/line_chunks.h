// Cuts text files, plain or gzip, into chunks of whole lines, in order.
//
// A plain file's chunk is only a range of offsets until a worker loads it, so the reading is
// parallel: each end of the range moves forward to the next line start, and neighbours agree on
// that without talking. Gzip can only be inflated in order, so that happens in `next`.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "io/gzip_stream.h"
#include "io/text_buffer.h"

namespace firesteel {

/// The longest line, and the longest record of several lines.
constexpr size_t kMaxRecordBytes = size_t{128} << 20;

struct LineChunk {
  std::shared_ptr<const InputFile> file;
  bool startsFile = false;
  bool endsFile = false;
  /// Called once, on any thread. Replaces the buffer's text by lines that all have their line end,
  /// a file's last included. There are none if the chunk lies inside one long line.
  std::function<void(TextBuffer&)> load;
};

class LineChunks {
 public:
  LineChunks(std::vector<std::string> paths, size_t chunkBytes)
      : paths_(std::move(paths)), chunkBytes_(chunkBytes) {}

  /// Nothing after the last file. For one thread at a time.
  std::optional<LineChunk> next();

 private:
  void open(const std::string& path);
  void cutPlain(LineChunk& chunk);
  void cutGzip(LineChunk& chunk);
  bool inflateOnto(TextBuffer& text, size_t count);

  const std::vector<std::string> paths_;
  const size_t chunkBytes_;
  size_t nextPath_ = 0;
  std::shared_ptr<const InputFile> file_;
  uint64_t offset_ = 0;
  std::optional<GzipStream> gzip_;
  /// Inflated, and not yet in a chunk.
  TextBuffer inflated_;
};

}  // namespace firesteel
