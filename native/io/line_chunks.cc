#include "io/line_chunks.h"

#include "io/file_signature.h"
#include "io/lines.h"

namespace firesteel {
namespace {

/// Read past a range's end in the same call, since its last line usually ends within this.
constexpr size_t kLookAheadBytes = 1024;

[[noreturn]] void failAsLongLine(const InputFile& file) {
  failToRead(file.path(), "It has a line longer than the limit of " +
                              std::to_string(kMaxRecordBytes >> 20) +
                              " MiB. Check that it is text with a record on each line.");
}

void endLastLine(TextBuffer& text) {
  if (!text.empty() && !isLineEnd(text.view().back())) text.append("\n");
}

size_t findLineEnd(std::string_view text, size_t from) {
  return std::find_if(text.begin() + from, text.end(), isLineEnd) - text.begin();
}

size_t skipLineEnd(std::string_view text, size_t position) {
  return position + (text.substr(position).starts_with("\r\n") ? 2 : 1);
}

/// Loads the lines that start at `begin` or later, and before `end`.
void loadRange(const InputFile& file, uint64_t begin, uint64_t end, bool startsFile,
               TextBuffer& text) {
  const uint64_t origin = startsFile ? begin : begin - 1;
  const auto readMore = [&](size_t wanted) {
    const uint64_t offset = origin + text.size();
    const size_t count = std::min<uint64_t>(wanted, file.size() - offset);
    file.read(offset, text.extend(count));
    return count > 0;
  };
  text.clear();
  if (begin == end) return;
  readMore(end - origin + kLookAheadBytes);

  const size_t last = end - 1 - origin;
  size_t start = 0;
  if (!startsFile) {
    start = findLineEnd(text.view(), 0);
    if (start >= last) return text.clear();
    start = skipLineEnd(text.view(), start);
  }
  // One byte more than the line end is needed, to tell a bare CR from CRLF.
  size_t stop = findLineEnd(text.view(), last);
  while (stop + 1 >= text.size() && stop - last <= kMaxRecordBytes &&
         readMore(text.size() - last)) {
    stop = findLineEnd(text.view(), stop);
  }
  if (stop - last > kMaxRecordBytes) failAsLongLine(file);
  if (stop < text.size()) text.truncate(skipLineEnd(text.view(), stop));
  text.dropFront(start);
  endLastLine(text);
}

/// A CR at the very end does not count, since its LF may be yet to come.
size_t wholeLineBytes(std::string_view text) {
  if (text.ends_with('\r')) text.remove_suffix(1);
  return text.rend() - std::find_if(text.rbegin(), text.rend(), isLineEnd);
}

}  // namespace

std::optional<LineChunk> LineChunks::next() {
  LineChunk chunk;
  if (!file_) {
    if (nextPath_ == paths_.size()) return std::nullopt;
    open(paths_[nextPath_++]);
    chunk.startsFile = true;
  }
  chunk.file = file_;
  if (gzip_) {
    cutGzip(chunk);
  } else {
    cutPlain(chunk);
  }
  if (chunk.endsFile) {
    file_.reset();
    gzip_.reset();
  }
  return chunk;
}

void LineChunks::open(const std::string& path) {
  file_ = std::make_shared<InputFile>(path);
  std::string head(std::min<uint64_t>(kSignatureBytes, file_->size()), '\0');
  file_->read(0, head);
  if (!isGzip(head)) {
    requireText(path, head);
    offset_ = byteOrderMarkBytes(head);
    return;
  }
  gzip_.emplace(file_);
  inflated_.clear();
  inflateOnto(inflated_, kSignatureBytes);
  requireText(path, inflated_.view());
  inflated_.dropFront(byteOrderMarkBytes(inflated_.view()));
}

void LineChunks::cutPlain(LineChunk& chunk) {
  const uint64_t begin = offset_;
  offset_ = std::min<uint64_t>(begin + chunkBytes_, file_->size());
  chunk.endsFile = offset_ == file_->size();
  chunk.load = [file = file_, begin, end = offset_, starts = chunk.startsFile](TextBuffer& text) {
    loadRange(*file, begin, end, starts, text);
  };
}

void LineChunks::cutGzip(LineChunk& chunk) {
  const auto lines = std::make_shared<TextBuffer>();
  lines->append(inflated_.view());
  inflated_.clear();
  size_t whole = 0;
  while (whole == 0 && !chunk.endsFile) {
    if (lines->size() > kMaxRecordBytes) failAsLongLine(*file_);
    chunk.endsFile = !inflateOnto(*lines, std::max(chunkBytes_, lines->size()));
    whole = chunk.endsFile ? lines->size() : wholeLineBytes(lines->view());
  }
  inflated_.append(lines->view().substr(whole));
  lines->truncate(whole);
  endLastLine(*lines);
  chunk.load = [lines](TextBuffer& text) { std::swap(text, *lines); };
}

/// False if the stream ended first.
bool LineChunks::inflateOnto(TextBuffer& text, size_t count) {
  const size_t before = text.size();
  const size_t added = gzip_->read(text.extend(count));
  text.truncate(before + added);
  return added == count;
}

}  // namespace firesteel
