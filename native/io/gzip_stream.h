// The inflated bytes of a gzip file, front to back. A file may be several gzip members end to end,
// as `cat` and bgzip make them: stopping at the first member's end would lose rows in silence.
// For one thread at a time.
#pragma once

#include <memory>

#include "io/input_file.h"
#include "runtime/vector.h"

struct z_stream_s;

namespace firesteel {

class GzipStream {
 public:
  explicit GzipStream(std::shared_ptr<const InputFile> file);
  ~GzipStream();

  /// Gives the number of bytes written, which is below `bytes.size()` only at the end.
  size_t read(std::span<char> bytes);

 private:
  bool hasInput();
  bool startNextMember();
  [[noreturn]] void failAsDamaged(const std::string& fault) const;

  std::shared_ptr<const InputFile> file_;
  uint64_t offset_ = 0;
  Vector<char> input_;
  std::unique_ptr<z_stream_s> stream_;
  bool betweenMembers_ = false;
};

}  // namespace firesteel
