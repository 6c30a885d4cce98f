#include "column/column_builder.h"

#include <numeric>

#include "column/select.h"

namespace firesteel {

ColumnBuilder::ColumnBuilder(const Type* type)
    : type_(type), width_(type->isNested() ? 0 : type->width()) {
  for (const Type* child : type->children) children_.emplace_back(child);
}

void ColumnBuilder::append(const Column& column, Rows rows) {
  if (rows.empty()) return;
  if (acceptsCodesOf(column)) {
    if (!dictionary_ || dictionary_->size < column.base->size) dictionary_ = column.base;
    codesMayBeNull_ |= column.mayHaveNulls;
    gatherValues(column.indices(), column.size, sizeof(uint32_t), rows,
                 extendValues(rows.size(), sizeof(uint32_t)));
    size_ += rows.size();
    return;
  }
  if (dictionary_) decode();
  if (column.encoding == Encoding::Flat) {
    appendFlat(column, rows, column.mayHaveNulls);
    return;
  }
  Vector<uint32_t> positions(rows.size());
  for (size_t i = 0; i < rows.size(); ++i) positions[i] = column.positionOf(rows[i]);
  appendFlat(*column.base, positions, column.mayHaveNulls);
}

void ColumnBuilder::append(const Column& column) {
  append(column, countFrom(0, column.size));
}

ColumnPtr ColumnBuilder::finish() {
  if (type_->storage == Storage::List && size_ == 0) values_.resize(sizeof(uint32_t), 0);
  expectedRows_ = 0;
  const size_t size = std::exchange(size_, 0);
  const Buffer<void> data = std::exchange(values_, {}).share();
  const Buffer<uint32_t> words = std::static_pointer_cast<const uint32_t>(data);
  if (dictionary_) {
    return makeIndexed(std::exchange(dictionary_, {}), words, size,
                       std::exchange(codesMayBeNull_, false));
  }
  if (!validity_.empty()) validity_.resize(wordsForBits(size), ~uint64_t{0});
  Buffer<uint64_t> validity = shareValidity(std::exchange(validity_, {}));
  if (!type_->isNested()) {
    return makeFlat(type_, size, data, std::move(validity), std::exchange(heap_, {}));
  }
  std::vector<ColumnPtr> children;
  children.reserve(children_.size());
  for (ColumnBuilder& child : children_) children.push_back(child.finish());
  return makeNested(type_, size, words, std::move(children), std::move(validity));
}

bool ColumnBuilder::acceptsCodesOf(const Column& column) const {
  if (!column.isDictionaryCoded()) return false;
  return dictionary_ ? dictionary_->dictionaryId == column.base->dictionaryId : size_ == 0;
}

void ColumnBuilder::decode() {
  const ColumnPtr coded = finish();
  appendFlat(*coded->base, {coded->indices(), coded->size}, coded->mayHaveNulls);
}

void ColumnBuilder::appendFlat(const Column& flat, Rows rows, bool mayHaveNulls) {
  if (mayHaveNulls) appendValidity(flat.validity.get(), rows);
  if (type_->storage == Storage::List) {
    appendLists(flat, rows);
  } else if (type_->storage == Storage::Struct) {
    for (size_t i = 0; i < children_.size(); ++i) children_[i].append(*flat.children[i], rows);
  } else {
    char* added = extendValues(rows.size(), width_);
    gatherValues(flat.data.get(), flat.size, width_, rows, added);
    if (flat.heap) {
      if (!heap_) heap_ = std::make_shared<StringHeap>();
      for (StringView& view : std::span(reinterpret_cast<StringView*>(added), rows.size())) {
        view = heap_->add(view);
      }
    }
  }
  size_ += rows.size();
}

void ColumnBuilder::appendValidity(const uint64_t* validity, Rows rows) {
  for (size_t i = 0; i < rows.size(); ++i) {
    if (testBit(validity, rows[i])) continue;
    validity_.resize(wordsForBits(size_ + rows.size()), ~uint64_t{0});
    clearBit(validity_.data(), size_ + i);
  }
}

void ColumnBuilder::appendLists(const Column& flat, Rows rows) {
  if (size_ == 0) values_.resize(sizeof(uint32_t), 0);
  auto* ends = reinterpret_cast<uint32_t*>(extendValues(rows.size(), sizeof(uint32_t)));
  Vector<uint32_t> elements;
  for (size_t i = 0; i < rows.size(); ++i) {
    const uint32_t first = flat.offsets()[rows[i]];
    const uint32_t count = flat.offsets()[rows[i] + 1] - first;
    uint32_t* added = elements.extend(count);
    std::iota(added, added + count, first);
    ends[i] = static_cast<uint32_t>(children_[0].size() + elements.size());
  }
  for (size_t i = 0; i < children_.size(); ++i) children_[i].append(*flat.children[i], elements);
}

char* ColumnBuilder::extendValues(size_t count, size_t width) {
  values_.reserve(expectedRows_ * width);
  return values_.extend(count * width);
}

}  // namespace firesteel
