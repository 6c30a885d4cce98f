// Each pass splits a run by the top bits of the span between its smallest and largest word, so bits
// that all its rows share cost no pass. Large runs are split by all threads together, until they
// are small enough to hand out. Runs wait on a list, not on the stack: strings can be long.
#include "ops/sort/radix_sort.h"

namespace firesteel {
namespace {

constexpr size_t kInsertionRows = 24;
constexpr int kMaxDigitBits = 11;
constexpr size_t kSharedRunRows = size_t{256} << 10;

struct Run {
  uint32_t begin;
  uint32_t end;
  SortWords::Cursor cursor;
  /// Whether the entries already hold the cursor's words.
  bool filled;

  size_t size() const { return end - begin; }
};

struct WordSpan {
  uint64_t low = UINT64_MAX;
  uint64_t high = 0;
};

void insertionSort(std::span<SortEntry> entries) {
  for (size_t i = 1; i < entries.size(); ++i) {
    const SortEntry entry = entries[i];
    size_t place = i;
    for (; place > 0 && entries[place - 1].word > entry.word; --place) {
      entries[place] = entries[place - 1];
    }
    entries[place] = entry;
  }
}

class RadixSorter {
 public:
  RadixSorter(Query& query, const SortWords& words, std::span<SortEntry> entries)
      : query_(query), words_(words), entries_(entries), scratch_(entries.size()) {}

  void sortAlone(Run whole) {
    Vector<Run> pending(1, whole);
    while (!pending.empty()) {
      const Run run = pending.back();
      pending.resize(pending.size() - 1);
      step(run, 1, pending);
    }
  }

  void sortTogether(Run whole) {
    const size_t pieces = size_t{4} * query_.settings.threads;
    const size_t sharedFrom =
        std::max(query_.settings.scaled(kSharedRunRows), whole.size() / pieces);
    Vector<Run> runs(1, whole);
    Vector<Run> small;
    for (size_t i = 0; i < runs.size(); ++i) {
      runs[i].size() > sharedFrom ? step(runs[i], pieces, runs) : small.push(runs[i]);
    }
    query_.parallelFor(small.size(), [&](size_t i, int) { sortAlone(small[i]); });
  }

 private:
  /// Calls `body(piece, first, end)` for equal pieces of the run.
  template <class Body>
  void forPieces(const Run& run, size_t pieces, const Body& body) {
    query_.parallelFor(pieces, [&](size_t piece, int) {
      body(piece, run.begin + run.size() * piece / pieces,
           run.begin + run.size() * (piece + 1) / pieces);
    });
  }

  void step(Run run, size_t pieces, Vector<Run>& pending) {
    if (run.size() <= kInsertionRows) {
      const std::span entries = entries_.subspan(run.begin, run.size());
      if (!run.filled) words_.fill(run.cursor, entries);
      finishSmall(run, pending);
      return;
    }
    const WordSpan span = fillAndMeasure(run, pieces);
    if (span.low == span.high) {
      addTie(run.begin, run.end, run.cursor, pending);
    } else {
      split(run, span, pieces, pending);
    }
  }

  void finishSmall(const Run& run, Vector<Run>& pending) {
    insertionSort(entries_.subspan(run.begin, run.size()));
    for (uint32_t first = run.begin, end = first; first < run.end; first = end) {
      while (end < run.end && entries_[end].word == entries_[first].word) ++end;
      if (end - first > 1) addTie(first, end, run.cursor, pending);
    }
  }

  void addTie(uint32_t begin, uint32_t end, SortWords::Cursor cursor, Vector<Run>& pending) const {
    const SortWords::Cursor next = words_.after(cursor, entries_[begin].word);
    if (!words_.isPastEnd(next)) pending.push({begin, end, next, false});
  }

  WordSpan fillAndMeasure(const Run& run, size_t pieces) {
    std::mutex mutex;
    WordSpan all;
    forPieces(run, pieces, [&](size_t, size_t first, size_t end) {
      const std::span entries = entries_.subspan(first, end - first);
      if (!run.filled) words_.fill(run.cursor, entries);
      WordSpan span;
      for (const SortEntry entry : entries) {
        const uint64_t word = entry.word;
        span = {std::min(span.low, word), std::max(span.high, word)};
      }
      const std::lock_guard lock(mutex);
      all = {std::min(all.low, span.low), std::max(all.high, span.high)};
    });
    return all;
  }

  void split(const Run& run, WordSpan span, size_t pieces, Vector<Run>& pending) {
    const int digitBits = std::min(kMaxDigitBits, static_cast<int>(std::bit_width(run.size())) - 1);
    const int shift =
        std::max(0, static_cast<int>(std::bit_width(span.high - span.low)) - digitBits);
    const auto digitOf = [=](SortEntry entry) { return (entry.word - span.low) >> shift; };
    const size_t digits = digitOf({span.high, 0}) + 1;
    Vector<uint32_t> places(pieces * digits, 0);
    forPieces(run, pieces, [&](size_t piece, size_t first, size_t end) {
      uint32_t* counts = &places[piece * digits];
      for (size_t i = first; i < end; ++i) ++counts[digitOf(scratch_[i] = entries_[i])];
    });
    uint32_t next = run.begin;
    for (size_t digit = 0; digit < digits; ++digit) {
      for (size_t at = digit; at < places.size(); at += digits)
        next += std::exchange(places[at], next);
    }
    forPieces(run, pieces, [&](size_t piece, size_t first, size_t end) {
      uint32_t* own = &places[piece * digits];
      for (size_t i = first; i < end; ++i) entries_[own[digitOf(scratch_[i])]++] = scratch_[i];
    });
    uint32_t begin = run.begin;
    for (const uint32_t end : std::span(places).last(digits)) {
      if (end - begin > 1) pending.push({begin, end, run.cursor, true});
      begin = end;
    }
  }

  Query& query_;
  const SortWords& words_;
  std::span<SortEntry> entries_;
  Vector<SortEntry> scratch_;
};

}  // namespace

Vector<SortEntry> sortRows(Query& query, const SortWords& words, size_t first, size_t end,
                           Threads threads) {
  Vector<SortEntry> entries(end - first);
  for (size_t i = 0; i < entries.size(); ++i) entries[i] = {0, static_cast<uint32_t>(first + i)};
  const Run whole{0, static_cast<uint32_t>(entries.size()), {}, false};
  if (words.isPastEnd(whole.cursor)) return entries;
  RadixSorter sorter(query, words, entries);
  threads == Threads::OfQuery ? sorter.sortTogether(whole) : sorter.sortAlone(whole);
  return entries;
}

Selection selectionOf(std::span<const SortEntry> entries) {
  Vector<uint32_t> rows(entries.size());
  for (size_t i = 0; i < rows.size(); ++i) rows[i] = entries[i].row;
  return Selection(std::move(rows));
}

}  // namespace firesteel
