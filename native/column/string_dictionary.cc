#include "column/string_dictionary.h"

#include "column/hash.h"
#include "runtime/counters.h"

namespace firesteel {
namespace {

constexpr size_t kMaxEntries = size_t{2} << 20;
constexpr size_t kMaxHeapBytes = size_t{64} << 20;
constexpr size_t kTrialRows = size_t{128} << 10;
constexpr size_t kSlotsPerEntry = 4;
constexpr size_t kCachedSlots = size_t{32} << 10;

std::atomic<uint64_t> lastId{0};

uint32_t hashOf(const StringView& string) {
  return static_cast<uint32_t>(foldedProduct(digestString(string), 0x9e3779b97f4a7c15));
}

/// As `!=`, with no branch for short strings but the one on their being short.
bool differ(const StringView& entry, const StringView& string) {
  if (!string.isInline()) return entry != string;
  return ((entry.head() ^ string.head()) | (entry.tail() ^ string.tail())) != 0;
}

}  // namespace

StringDictionary::StringDictionary(const Type* type, const Settings& settings)
    : type_(type),
      maxEntries_(settings.scaled(kMaxEntries)),
      trialRows_(settings.scaled(kTrialRows)),
      id_(++lastId),
      abandoned_(!settings.fastPaths),
      entries_(std::make_shared<Vector<StringView>>(1, StringView{})),
      heap_(std::make_shared<StringHeap>()) {
  grow();
  publish();
}

ColumnPtr StringDictionary::encode(std::span<const StringView> strings, const uint64_t* validity) {
  if (abandoned_) return nullptr;
  Vector<uint32_t> hashes(strings.size());
  Vector<uint32_t> codes(strings.size());
  std::shared_lock reading(mutex_);
  // An insert that ran out of memory leaves entries that the published base lacks.
  if (published_->size != entries_->size()) return nullptr;
  const Vector<uint32_t> missing = lookUp(strings, validity, hashes, codes);
  ColumnPtr base = published_;
  reading.unlock();
  rowsSeen_ += strings.size();
  if (!missing.empty()) {
    const std::lock_guard writing(mutex_);
    for (const uint32_t row : missing) codes[row] = insert(strings[row], hashes[row]);
    publish();
    base = published_;
    if (!isWorthKeeping() && !abandoned_.exchange(true)) countEvent("dictionary.abandoned");
  }
  return makeIndexed(std::move(base), std::move(codes).share(), strings.size(),
                     validity != nullptr);
}

// Probes in rounds, each over the rows that the last left undecided, and with no branch on what a
// slot holds: one that the CPU guessed wrong would cost more than the whole look-up.
Vector<uint32_t> StringDictionary::lookUp(std::span<const StringView> strings,
                                          const uint64_t* validity, std::span<uint32_t> hashes,
                                          std::span<uint32_t> codes) const {
  const uint32_t* slots = slots_.data();
  const size_t mask = slots_.size() - 1;
  const StringView* entries = entries_->data();
  Vector<uint32_t> rows(strings.size());
  uint32_t* const undecided = rows.data();
  size_t count = 0;
  const auto decide = [&](uint32_t row, uint32_t code) {
    codes[row] = code;
    undecided[count] = row;
    count += (code == 0) | differ(entries[code], strings[row]);
  };
  if (slots_.size() <= kCachedSlots) {
    for (uint32_t row = 0; row < strings.size(); ++row) {
      hashes[row] = hashOf(strings[row]);
      decide(row, slots[hashes[row] & mask]);
    }
  } else {
    // In three passes, so that the cache misses of one pass overlap.
    for (size_t row = 0; row < strings.size(); ++row) {
      hashes[row] = hashOf(strings[row]);
      __builtin_prefetch(slots + (hashes[row] & mask));
    }
    for (size_t row = 0; row < strings.size(); ++row) {
      codes[row] = slots[hashes[row] & mask];
      __builtin_prefetch(entries + codes[row]);
    }
    for (uint32_t row = 0; row < strings.size(); ++row) decide(row, codes[row]);
  }
  Vector<uint32_t> missing;
  for (uint32_t distance = 1; count > 0; ++distance) {
    for (const uint32_t row : Rows(undecided, std::exchange(count, 0))) {
      if (!isValid(validity, row)) continue;
      if (codes[row] == 0) {
        missing.push(row);
      } else {
        decide(row, slots[(hashes[row] + distance) & mask]);
      }
    }
  }
  forEachNull(validity, strings.size(), [&](size_t row) { codes[row] = 0; });
  return missing;
}

size_t StringDictionary::slotOf(const StringView& string, uint32_t hash) const {
  const size_t mask = slots_.size() - 1;
  size_t slot = hash & mask;
  while (slots_[slot] != 0 && (*entries_)[slots_[slot]] != string) slot = (slot + 1) & mask;
  return slot;
}

uint32_t StringDictionary::insert(const StringView& string, uint32_t hash) {
  if (entries_->size() * kSlotsPerEntry >= slots_.size()) grow();
  uint32_t& code = slots_[slotOf(string, hash)];
  if (code == 0) {
    entries_->push(heap_->add(string));
    code = static_cast<uint32_t>(entries_->size() - 1);
  }
  return code;
}

void StringDictionary::grow() {
  const size_t capacity = std::max<size_t>(256, 2 * slots_.size() / kSlotsPerEntry);
  auto entries = std::make_shared<Vector<StringView>>();
  entries->reserve(capacity);
  entries->append(*entries_);
  Bitmap validity = filledBitmap(capacity, true);
  clearBit(validity.data(), 0);
  slots_ = Vector<uint32_t>(capacity * kSlotsPerEntry, 0);
  validity_ = shareValidity(std::move(validity));
  entries_ = std::move(entries);
  for (uint32_t code = 1; code < entries_->size(); ++code) {
    slots_[slotOf((*entries_)[code], hashOf((*entries_)[code]))] = code;
  }
}

void StringDictionary::publish() {
  if (published_ && published_->size == entries_->size()) return;
  auto base = std::make_shared<Column>(*makeFlat(type_, entries_->size(),
                                                 Buffer<void>(entries_, entries_->data()),
                                                 validity_, heap_->bytes() > 0 ? heap_ : nullptr));
  base->dictionaryId = id_;
  published_ = std::move(base);
}

bool StringDictionary::isWorthKeeping() const {
  const size_t entries = entries_->size();
  const bool mostlyUnique = entries > trialRows_ && entries * 100 > rowsSeen_ * 95;
  return !mostlyUnique && entries <= maxEntries_ && heap_->bytes() <= kMaxHeapBytes;
}

}  // namespace firesteel
