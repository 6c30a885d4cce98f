// A local file that any thread may read at any offset. It is read, not mapped: a mapped file that
// someone truncates raises a signal, where a read gives an error.
#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace firesteel {

class InputFile {
 public:
  explicit InputFile(std::string path);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  const std::string& path() const { return path_; }
  /// As it was when the file was opened. What is appended later is not read.
  uint64_t size() const { return size_; }

  /// Fills `bytes`, which must lie within `size()`.
  void read(uint64_t offset, std::span<char> bytes) const;

 private:
  std::string path_;
  int descriptor_;
  uint64_t size_ = 0;
};

/// `reason` is one or more whole sentences.
[[noreturn]] void failToRead(const std::string& path, const std::string& reason);

}  // namespace firesteel
