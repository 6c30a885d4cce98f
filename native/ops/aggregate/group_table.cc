#include "ops/aggregate/group_table.h"

namespace firesteel {
namespace {

constexpr size_t kCachedBytes = size_t{512} << 10;

/// The usual key, whose comparison is one instruction.
struct OneWord {
  const uint64_t* words;

  bool equals(size_t row, const uint64_t* stored) const { return *stored == words[row]; }
  void store(size_t row, uint64_t* stored, StringHeap& /*heap*/) const { *stored = words[row]; }
};

struct WordsAndViews {
  std::span<const uint64_t* const> words;
  std::span<const StringView* const> views;

  bool equals(size_t row, const uint64_t* stored) const {
    for (const uint64_t* column : words) {
      if (*stored++ != column[row]) return false;
    }
    for (const StringView* column : views) {
      if (StringView::fromWords(stored[0], stored[1]) != column[row]) return false;
      stored += 2;
    }
    return true;
  }

  void store(size_t row, uint64_t* stored, StringHeap& heap) const {
    for (const uint64_t* column : words) *stored++ = column[row];
    for (const StringView* column : views) {
      const StringView copy = heap.add(column[row]);
      *stored++ = copy.head();
      *stored++ = copy.tail();
    }
  }
};

}  // namespace

GroupTable::GroupTable(const KeyPacker& packer, size_t stateBytes, size_t expectedGroups)
    : wordCount_(packer.wordCount()),
      viewCount_(packer.viewCount()),
      stride_(wordCount_ + 2 * viewCount_ + stateBytes / sizeof(uint64_t)),
      rows_(stride_, 0),
      hashes_(1, 0),
      heap_(std::make_shared<StringHeap>()) {
  makeRoom(expectedGroups);
}

void GroupTable::makeRoom(size_t groups) {
  checkRowCount(groups);
  rows_.reserve((groups + 1) * stride_);
  hashes_.reserve(groups + 1);
  if (2 * groups < slots_.size()) return;
  slots_ = Vector<uint32_t>(std::bit_ceil(2 * groups + 1), 0);
  const size_t mask = slots_.size() - 1;
  for (uint32_t group = 1; group < hashes_.size(); ++group) {
    size_t slot = hashes_[group] & mask;
    while (slots_[slot] != 0) slot = (slot + 1) & mask;
    slots_[slot] = group;
  }
}

template <bool Inserts, class Keys>
void GroupTable::probeWith(Keys keys, std::span<const uint64_t> hashes, uint32_t* groups) {
  uint32_t* slots = slots_.data();
  uint64_t* rows = rows_.data();
  uint64_t* storedHashes = hashes_.data();
  const size_t mask = slots_.size() - 1;
  const size_t stride = stride_;
  auto next = static_cast<uint32_t>(hashes_.size());
  if (slots_.size() * sizeof(uint32_t) + bytes() > kCachedBytes) {
    for (const uint64_t hash : hashes) __builtin_prefetch(slots + (hash & mask));
    for (const uint64_t hash : hashes) __builtin_prefetch(rows + slots[hash & mask] * stride);
  }
  for (size_t row = 0; row < hashes.size(); ++row) {
    size_t slot = hashes[row] & mask;
    uint32_t group = slots[slot];
    while (group != 0 && !keys.equals(row, rows + group * stride)) {
      slot = (slot + 1) & mask;
      group = slots[slot];
    }
    if (Inserts && group == 0) {
      slots[slot] = group = next++;
      storedHashes[group] = hashes[row];
      keys.store(row, rows + group * stride, *heap_);
    }
    groups[row] = group;
  }
  hashes_.resize(next);
}

template <bool Inserts>
Vector<uint32_t> GroupTable::probe(std::span<const ColumnPtr> keys,
                                   std::span<const uint64_t> hashes) {
  Vector<uint32_t> groups(hashes.size());
  if (wordCount_ == 1 && viewCount_ == 0) {
    probeWith<Inserts>(OneWord{keys[0]->values<uint64_t>()}, hashes, groups.data());
    return groups;
  }
  std::vector<const uint64_t*> words(wordCount_);
  std::vector<const StringView*> views(viewCount_);
  for (size_t i = 0; i < wordCount_; ++i) words[i] = keys[i]->values<uint64_t>();
  for (size_t i = 0; i < viewCount_; ++i) views[i] = keys[wordCount_ + i]->values<StringView>();
  probeWith<Inserts>(WordsAndViews{words, views}, hashes, groups.data());
  return groups;
}

Vector<uint32_t> GroupTable::findOrInsert(std::span<const ColumnPtr> keys,
                                          std::span<const uint64_t> hashes) {
  // Rows stay zeroed ahead of the groups, so a batch that adds none clears none.
  const size_t atMost = size() + hashes.size();
  makeRoom(atMost);
  rows_.resize(std::max(rows_.size(), (atMost + 1) * stride_), 0);
  return probe<true>(keys, hashes);
}

Vector<uint32_t> GroupTable::find(std::span<const ColumnPtr> keys,
                                  std::span<const uint64_t> hashes) {
  return probe<false>(keys, hashes);
}

States GroupTable::states() {
  return {reinterpret_cast<char*>(rows_.data() + wordCount_ + 2 * viewCount_),
          stride_ * sizeof(uint64_t)};
}

PackedKeys GroupTable::keysOf(Rows groups) const {
  PackedKeys keys;
  const size_t stride = stride_;
  const uint64_t* stored = rows_.data();
  for (size_t word = 0; word < wordCount_; ++word, ++stored) {
    Vector<uint64_t> words(groups.size());
    std::ranges::transform(groups, words.begin(), [=](uint32_t at) { return stored[at * stride]; });
    keys.push_back(makeFlat(atomicType(TypeKind::Long), std::move(words)));
  }
  for (size_t view = 0; view < viewCount_; ++view, stored += 2) {
    Vector<StringView> views(groups.size());
    std::ranges::transform(groups, views.begin(), [=](uint32_t at) {
      return StringView::fromWords(stored[at * stride], stored[at * stride + 1]);
    });
    keys.push_back(makeFlat(atomicType(TypeKind::Binary), std::move(views), nullptr,
                            heap_->bytes() > 0 ? heap_ : nullptr));
  }
  return keys;
}

}  // namespace firesteel
