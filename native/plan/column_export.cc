#include "column/select.h"
#include "plan/column_data.h"

namespace firesteel {
namespace {

using Element = Spec::Bytes::Element;

Spec bytesOf(const Buffer<void>& data, size_t size, Element element = Element::Byte) {
  return Spec(Spec::Bytes{std::static_pointer_cast<const char>(data), size, element});
}

/// For what the engine finds other values by: were the host to write to it, a read could go astray.
template <class T>
Spec copyOf(std::span<const T> values, Element element) {
  return bytesOf(Vector<T>(values).share(), values.size_bytes(), element);
}

Spec withLength(size_t length) {
  Spec object{Spec::Object{}};
  object.add("length", Spec(static_cast<double>(length)));
  return object;
}

void checkFitsOffsets(size_t total) {
  if (total > INT32_MAX) {
    failLimit("One batch of a result holds over 2 GiB of strings, or 2 billion elements.");
  }
}

void exportStrings(const Column& flat, Spec& data) {
  const auto* views = flat.values<StringView>();
  Vector<uint32_t> offsets(flat.size + size_t{1});
  size_t total = 0;
  for (size_t row = 0; row < flat.size; ++row) {
    offsets[row] = static_cast<uint32_t>(total);
    total += flat.isNull(row) ? 0 : views[row].size();
  }
  checkFitsOffsets(total);
  offsets.back() = static_cast<uint32_t>(total);
  // Short strings are copied whole, padding and all, since a fixed size needs no call.
  Vector<char> bytes(total + StringView::kInlineBytes);
  forEachValid(flat.validity.get(), flat.size, [&](size_t row) {
    if (views[row].isInline()) {
      std::memcpy(&bytes[offsets[row]], views[row].data(), StringView::kInlineBytes);
    } else {
      std::memcpy(&bytes[offsets[row]], views[row].data(), views[row].size());
    }
  });
  const size_t offsetBytes = offsets.size() * sizeof(uint32_t);
  data.add("offsets", bytesOf(std::move(offsets).share(), offsetBytes, Element::Int32));
  data.add("values", bytesOf(std::move(bytes).share(), total));
}

size_t bytesIn(const Spec& column) {
  size_t bytes = 0;
  for (const char* part : {"values", "offsets", "indices"}) {
    if (column.has(part)) bytes += column[part].bytes().size;
  }
  if (!column.has("children")) return bytes;
  for (const Spec& child : column["children"].list()) bytes += bytesIn(child);
  return bytes;
}

Spec batchOf(size_t size, Spec::List columns) {
  Spec data = withLength(size);
  data.add("columns", Spec(std::move(columns)));
  return data;
}

}  // namespace

Spec exportColumn(const ColumnPtr& column) {
  const ColumnPtr flat = flatten(column);
  const size_t size = flat->size;
  Spec data = withLength(size);
  if (countNulls(flat->validity.get(), size) > 0) {
    data.add("validity",
             copyOf(std::span(flat->validity.get(), wordsForBits(size)), Element::Byte));
  }
  if (flat->type->storage == Storage::View) {
    exportStrings(*flat, data);
  } else if (flat->type->isNested()) {
    if (flat->type->storage == Storage::List) {
      checkFitsOffsets(flat->offsets()[size]);
      data.add("offsets", copyOf(Rows(flat->offsets(), size + 1), Element::Int32));
    }
    Spec::List children;
    for (const ColumnPtr& child : flat->children) children.push_back(exportColumn(child));
    data.add("children", Spec(std::move(children)));
  } else {
    data.add("values", bytesOf(flat->data, size * flat->type->width()));
  }
  return data;
}

Spec exportBatch(const Batch& batch) {
  Spec::List columns;
  for (const ColumnPtr& column : batch.columns) columns.push_back(exportColumn(column));
  return batchOf(batch.size, std::move(columns));
}

std::shared_ptr<const Spec> ResultExporter::dictionaryFor(const Column& coded, ColumnState& state) {
  const std::lock_guard lock(mutex_);
  const Column& base = *coded.base;
  if (state.base && state.base->dictionaryId == base.dictionaryId &&
      state.base->size >= base.size) {
    return state.exported;
  }
  state.rowsSinceExport += coded.size;
  if (state.rowsSinceExport < base.size) return nullptr;
  state.exported = std::make_shared<const Spec>(exportColumn(coded.base));
  state.base = coded.base;
  state.rowsSinceExport = 0;
  return state.exported;
}

ResultExporter::Exported ResultExporter::prepare(const Batch& batch) {
  Exported exported{batch.size, 0, {}, {}};
  for (size_t i = 0; i < batch.columns.size(); ++i) {
    const ColumnPtr& column = batch.columns[i];
    const bool coded = column->isDictionaryCoded() && column->type->kind == TypeKind::String;
    exported.dictionaries.push_back(coded ? dictionaryFor(*column, columns_[i]) : nullptr);
    if (!exported.dictionaries[i]) {
      exported.columns.push_back(exportColumn(column));
      continue;
    }
    exported.columns.push_back(withLength(batch.size));
    exported.columns[i].add("indices",
                            copyOf(Rows(column->indices(), batch.size), Element::Uint32));
  }
  for (const Spec& column : exported.columns) exported.bytes += bytesIn(column);
  return exported;
}

Spec ResultExporter::deliver(Exported batch) {
  for (size_t i = 0; i < batch.columns.size(); ++i) {
    if (!batch.dictionaries[i] || batch.dictionaries[i] == columns_[i].delivered) continue;
    columns_[i].delivered = batch.dictionaries[i];
    batch.columns[i].add("dictionary", *batch.dictionaries[i]);
  }
  return batchOf(batch.size, std::move(batch.columns));
}

}  // namespace firesteel
