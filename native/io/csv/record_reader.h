// Splits CSV files into records on many threads.
//
// Whether a line starts a record depends on every quote before it, so no chunk can know. Each
// guesses that it does, and splits its lines. Then it takes a handover from the chunk before: the
// line number, and the start of a record that was left open, if any. Only in that case was the
// guess wrong, and it splits again. It hands over in turn before any value is parsed, so the
// chain holds nobody up for long.
#pragma once

#include "io/csv/records.h"
#include "io/line_chunks.h"
#include "runtime/query.h"

namespace firesteel::csv {

/// The records that end in one chunk. Valid until its worker reads another.
struct Piece {
  const Records& records;
  /// 1 if row 0 is the file's header.
  size_t firstRow;
  const std::string& path;
  uint64_t firstLine;

  /// The line that the row starts on, counted from 1. Slow: it is for errors.
  uint64_t lineOf(size_t row) const;
};

class RecordReader {
 public:
  using Task = std::function<Piece(int worker)>;

  /// With a `width` of 0, the first piece that has a row holds the input's first record alone, and
  /// those after it mean nothing.
  RecordReader(Query& query, std::vector<std::string> paths, Options options, size_t width);

  /// Empty at the end. As with morsels, calls come one at a time and every task must be started.
  Task next();

 private:
  struct Handover;
  struct Workspace {
    TextBuffer lines;
    Records records;
  };

  Piece read(const LineChunk& chunk, Handover& received, Handover& given, Workspace& workspace);
  void split(std::string_view lines, TextEnd end, Records& records) const;
  void resumeOpenRecord(Handover& received, TextEnd end, Handover& given,
                        Workspace& workspace) const;
  void await(const Handover& handover);
  void publish(Handover& handover);

  Query& query_;
  const Options options_;
  const size_t width_;
  LineChunks chunks_;
  std::shared_ptr<Handover> latest_;
  std::vector<Workspace> workspaces_;
};

}  // namespace firesteel::csv
