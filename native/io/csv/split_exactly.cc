// The splitter that takes any text, a byte at a time. It writes the values out again with their
// escapes undone, without blank lines and comments, and with each row cut or filled to the width.
#include "io/csv/quoted_field.h"
#include "io/csv/records.h"
#include "io/lines.h"
#include "runtime/error.h"

namespace firesteel::csv {
namespace {

class ExactSplitter {
 public:
  ExactSplitter(std::string_view lines, TextEnd end, const Options& options, Records& records)
      : lines_(lines), end_(end), options_(options), records_(records) {}

  /// Moves past blank lines and comments, and tells whether a record follows.
  bool findRecord() {
    for (; position_ < lines_.size(); ++position_) {
      size_t next = position_;
      if (lines_[next] == options_.comment) {
        while (!isLineEnd(lines_[next])) ++next;
      } else if (options_.multiLine != true) {
        while (!isLineEnd(lines_[next]) && static_cast<uint8_t>(lines_[next]) <= ' ') ++next;
      }
      if (!isLineEnd(lines_[next])) return true;
      position_ = next;
    }
    return false;
  }

  /// Adds a row of `width` cells, or as many as there are fields if that is 0. False, with nothing
  /// added, if the record does not end within the lines.
  bool addRecord(size_t width) {
    const size_t kept = width == 0 ? kMaxColumns + 1 : width;
    char* const text = makeRoom(kept);
    uint32_t* const starts = records_.starts.end();
    char* out = text + starts[-1];
    size_t position = position_;
    size_t fields = 0;
    for (;; position += options_.separator.size()) {
      char* const cellEnd = copyField(position, out);
      if (!cellEnd) return false;
      if (fields < kept) {
        out = cellEnd + 1;
        starts[fields] = static_cast<uint32_t>(out - text);
      }
      ++fields;
      if (isLineEnd(lines_[position])) break;
    }
    records_.width = width == 0 ? std::min(fields, kept) : width;
    for (size_t missing = fields; missing < records_.width; ++missing) {
      starts[missing] = static_cast<uint32_t>(++out - text);
    }
    records_.starts.extend(records_.width);
    records_.rewritten.truncate(out - text);
    records_.origins.push({static_cast<uint32_t>(position_), static_cast<uint32_t>(position),
                           static_cast<uint32_t>(fields)});
    position_ = position + (lines_.substr(position).starts_with("\r\n") ? 2 : 1);
    return true;
  }

  size_t position() const { return position_; }

 private:
  /// A cell grows by at most two quotes and the byte after it.
  char* makeRoom(size_t cells) {
    const size_t used = records_.rewritten.size();
    const size_t wanted = lines_.size() - position_ + 3 * (cells + 1);
    if (used + wanted > INT32_MAX) {
      failLimit("A CSV file has too many rows that are far shorter than its " +
                std::to_string(cells) + " columns. Give a schema with fewer columns.");
    }
    records_.starts.reserve(records_.starts.size() + cells);
    char* const text = records_.rewritten.extend(wanted).data() - used;
    records_.rewritten.truncate(used);
    return text;
  }

  /// Moves `position` to the field's end, and gives the end of the copy. Null if it is left open.
  char* copyField(size_t& position, char* out) const {
    const std::string_view lines = lines_;
    if (lines[position] != options_.quote) {
      const std::string_view separator = options_.separator;
      size_t next = position;
      while (!endsField(lines, next, separator)) *out++ = lines[next++];
      position = next;
      return out;
    }
    const auto field = readQuotedField(lines, position, end_, options_, out + 1);
    if (!field) return nullptr;
    position = field->end;
    out[0] = out[field->valueBytes + 1] = *options_.quote;
    return out + field->valueBytes + 2;
  }

  const std::string_view lines_;
  const TextEnd end_;
  const Options& options_;
  Records& records_;
  size_t position_ = 0;
};

}  // namespace

void splitExactly(std::string_view lines, TextEnd end, const Options& options, size_t width,
                  Records& records) {
  records.width = width;
  records.starts.clear();
  records.starts.push(0);
  records.origins.clear();
  records.rewritten.clear();
  ExactSplitter splitter(lines, end, options, records);
  while (splitter.findRecord() && splitter.addRecord(width) && width != 0) {
  }
  records.rows = records.origins.size();
  records.text = records.rewritten.view().data();
  records.hasQuotes = options.quote.has_value();
  records.hasDoubledQuotes = false;
  records.hasCrLf = false;
  records.source = lines.substr(0, splitter.position());
  records.lineEnds = countLineEnds(records.source);
  records.isKnownAscii = false;
}

}  // namespace firesteel::csv
