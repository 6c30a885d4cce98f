#include "io/input_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "runtime/error.h"

namespace firesteel {
namespace {

std::string describeSystemError(int code) {
  return std::generic_category().message(code) + ".";
}

int openForReading(const std::string& path) {
  if (path.find('\0') != std::string::npos) failToRead(path, "Its name holds a NUL character.");
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor >= 0) return descriptor;
  const int code = errno;
  if (code == ENOENT || code == ENOTDIR)
    fail("PATH_NOT_FOUND", "Path does not exist: " + path + ".");
  failToRead(path, describeSystemError(code));
}

}  // namespace

InputFile::InputFile(std::string path)
    : path_(std::move(path)), descriptor_(openForReading(path_)) {
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) {
    ::close(descriptor_);
    failToRead(path_, "It is not a regular file. Save the data in one, and read that.");
  }
  size_ = status.st_size;
}

InputFile::~InputFile() {
  ::close(descriptor_);
}

void InputFile::read(uint64_t offset, std::span<char> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count =
        ::pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) failToRead(path_, describeSystemError(errno));
    if (count == 0) {
      failToRead(path_, "It had " + std::to_string(size_) +
                            " bytes, and was cut short before byte " + std::to_string(offset) +
                            " could be read.");
    }
    offset += count;
    bytes = bytes.subspan(count);
  }
}

void failToRead(const std::string& path, const std::string& reason) {
  fail("FAILED_READ_FILE.NO_HINT", "Encountered error while reading file " + path + ". " + reason);
}

}  // namespace firesteel
