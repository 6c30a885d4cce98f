#include "io/gzip_stream.h"

#include <zlib.h>

#include "runtime/error.h"

namespace firesteel {
namespace {

constexpr size_t kInputBytes = size_t{128} << 10;
/// zlib's way to ask for the gzip wrapper, with its checksum.
constexpr int kGzipWindowBits = MAX_WBITS + 16;

}  // namespace

GzipStream::GzipStream(std::shared_ptr<const InputFile> file)
    : file_(std::move(file)), input_(kInputBytes), stream_(std::make_unique<z_stream>()) {
  check(inflateInit2(stream_.get(), kGzipWindowBits) == Z_OK, "zlib to start");
}

GzipStream::~GzipStream() {
  inflateEnd(stream_.get());
}

size_t GzipStream::read(std::span<char> bytes) {
  stream_->next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream_->avail_out = static_cast<uInt>(bytes.size());
  while (stream_->avail_out > 0) {
    if (betweenMembers_ && !startNextMember()) break;
    const bool fed = hasInput();
    const int status = inflate(stream_.get(), Z_NO_FLUSH);
    if (status == Z_BUF_ERROR && !fed) failAsDamaged("it ends too soon");
    if (status != Z_OK && status != Z_STREAM_END) {
      failAsDamaged(stream_->msg ? stream_->msg : "zlib error " + std::to_string(status));
    }
    betweenMembers_ = status == Z_STREAM_END;
  }
  return bytes.size() - stream_->avail_out;
}

bool GzipStream::hasInput() {
  if (stream_->avail_in > 0) return true;
  const size_t count = std::min<uint64_t>(input_.size(), file_->size() - offset_);
  file_->read(offset_, {input_.data(), count});
  offset_ += count;
  stream_->next_in = reinterpret_cast<Bytef*>(input_.data());
  stream_->avail_in = static_cast<uInt>(count);
  return count > 0;
}

bool GzipStream::startNextMember() {
  // Tools that write whole blocks pad the file with zeros.
  while (hasInput() && *stream_->next_in == 0) {
    ++stream_->next_in;
    --stream_->avail_in;
  }
  if (!hasInput()) return false;
  inflateReset(stream_.get());
  return true;
}

void GzipStream::failAsDamaged(const std::string& fault) const {
  failToRead(file_->path(), "Its gzip data is truncated or corrupt at byte " +
                                std::to_string(offset_ - stream_->avail_in) + ": " + fault +
                                ". Copy or download the file again.");
}

}  // namespace firesteel
