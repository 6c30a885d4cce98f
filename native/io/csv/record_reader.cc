#include "io/csv/record_reader.h"

#include <chrono>
#include <thread>

#include "io/lines.h"
#include "runtime/counters.h"
#include "text/quote.h"

namespace firesteel::csv {
namespace {

/// Small enough for the text and its cell offsets to stay in the second-level cache, unless rows
/// are so wide that a batch would have few of them.
size_t chunkBytesFor(size_t width) {
  constexpr size_t kBytesPerColumn = size_t{8} << 10;
  return std::clamp(width * kBytesPerColumn, size_t{192} << 10, size_t{4} << 20);
}

[[noreturn]] void failAsUnclosed(const std::string& path, uint64_t line, std::string_view record,
                                 const std::string& extent) {
  failToRead(path, "The record on line " + std::to_string(line) + ", " + quoteBriefly(record) +
                       ", opens a quote that is not closed " + extent +
                       ". Close it, or set multiLine to false to end every record with its line.");
}

}  // namespace

struct RecordReader::Handover {
  std::atomic<bool> ready{false};
  uint64_t line = 1;
  bool headerIsAhead = false;
  /// Text from `line` on that is not yet split, because its first record has a quote open.
  TextBuffer open;
  /// How long `open` was when that was last tried.
  size_t triedBytes = 0;
};

uint64_t Piece::lineOf(size_t row) const {
  const auto before = static_cast<size_t>(records.recordAt(row).data() - records.source.data());
  return firstLine + countLineEnds(records.source.substr(0, before));
}

RecordReader::RecordReader(Query& query, std::vector<std::string> paths, Options options,
                           size_t width)
    : query_(query),
      options_(std::move(options)),
      width_(width),
      chunks_(std::move(paths), query.settings.scaled(chunkBytesFor(width))),
      workspaces_(query.settings.threads) {}

RecordReader::Task RecordReader::next() {
  std::optional<LineChunk> chunk = chunks_.next();
  if (!chunk) return {};
  if (chunk->startsFile) {
    latest_ = std::make_shared<Handover>();
    latest_->headerIsAhead = options_.header;
    latest_->ready = true;
  }
  auto received = std::exchange(latest_, std::make_shared<Handover>());
  return [this, chunk = std::move(*chunk), received = std::move(received), given = latest_](
             int worker) { return read(chunk, *received, *given, workspaces_[worker]); };
}

Piece RecordReader::read(const LineChunk& chunk, Handover& received, Handover& given,
                         Workspace& workspace) {
  const TextEnd end = chunk.endsFile ? TextEnd::EndOfFile : TextEnd::MoreFollows;
  const std::string& path = chunk.file->path();
  const Records& records = workspace.records;
  chunk.load(workspace.lines);
  if (!received.ready || received.open.empty())
    split(workspace.lines.view(), end, workspace.records);
  await(received);
  if (!received.open.empty()) resumeOpenRecord(received, end, given, workspace);

  given.line = received.line + records.lineEnds;
  given.headerIsAhead = received.headerIsAhead && records.rows == 0;
  const std::string_view rest = workspace.lines.view().substr(records.source.size());
  if (!rest.empty() && (width_ != 0 || records.rows == 0)) {
    if (chunk.endsFile) failAsUnclosed(path, given.line, rest, "by the end of the file");
    if (rest.size() > kMaxRecordBytes) {
      failAsUnclosed(path, given.line, rest,
                     "within the limit of " + std::to_string(kMaxRecordBytes >> 20) + " MiB");
    }
    given.open.append(rest);
    given.triedBytes = rest.size();
  }
  publish(given);

  if (!records.isKnownAscii) requireUtf8(path, received.line, records.source);
  return {records, received.headerIsAhead && records.rows > 0, path, received.line};
}

void RecordReader::split(std::string_view lines, TextEnd end, Records& records) const {
  if (query_.settings.fastPaths && splitByMasks(lines, end, options_, width_, records)) {
    countEvent("csv.splitByMasks");
  } else {
    splitExactly(lines, end, options_, width_, records);
  }
}

// Trying again with every chunk would take quadratic time over a long record, so the text is
// passed on untried until it has doubled.
void RecordReader::resumeOpenRecord(Handover& received, TextEnd end, Handover& given,
                                    Workspace& workspace) const {
  countEvent("csv.wrongGuess");
  received.open.append(workspace.lines.view());
  workspace.lines.clear();
  const size_t worthTrying = std::min(2 * received.triedBytes, kMaxRecordBytes);
  if (end == TextEnd::EndOfFile || received.open.size() >= worthTrying) {
    std::swap(workspace.lines, received.open);
  } else {
    std::swap(given.open, received.open);
    given.triedBytes = received.triedBytes;
  }
  split(workspace.lines.view(), end, workspace.records);
}

// The chunk before was started first and takes as long, so a wait is usually shorter than the time
// that it takes to sleep and be woken.
void RecordReader::await(const Handover& handover) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::microseconds kPatience{50};
  const Clock::time_point deadline = Clock::now() + kPatience;
  while (!handover.ready && Clock::now() < deadline) std::this_thread::yield();
  if (handover.ready) return;
  Query::Lock lock = query_.lock();
  query_.wait(lock, [&] { return handover.ready.load(); });
}

void RecordReader::publish(Handover& handover) {
  const Query::Lock lock = query_.lock();
  handover.ready = true;
  query_.notifyAll();
}

}  // namespace firesteel::csv
