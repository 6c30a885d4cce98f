#include "io/csv/scan.h"

#include "column/select.h"
#include "io/csv/column_decoder.h"
#include "io/csv/record_reader.h"
#include "text/quote.h"

namespace firesteel::csv {
namespace {

/// A column that is parsed from the file.
struct Wanted {
  Field field;
  size_t cell;
  std::unique_ptr<StringDictionary> dictionary;
};

/// How the schema maps onto the file's cells, and the output onto what is parsed.
struct Layout {
  size_t width = 0;
  bool keepsCorruptRecords = false;
  std::vector<Wanted> wanted;
  /// For each column of the output, its place in `wanted`, or nothing for the corrupt record.
  std::vector<std::optional<size_t>> outputs;
};

Layout layOut(const std::vector<Field>& fields, Rows columns, const Options& options,
              const Settings& settings) {
  Layout layout;
  std::vector<bool> isWanted(fields.size());
  for (const uint32_t column : columns) isWanted[column] = true;
  std::vector<std::optional<size_t>> places(fields.size());
  for (size_t column = 0; column < fields.size(); ++column) {
    const Field& field = fields[column];
    if (field.type->isNested()) {
      fail("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
           "The CSV datasource doesn't support the column `" + field.name + "` of the type \"" +
               field.type->sql() + "\".");
    }
    if (field.name == options.corruptRecordColumn && field.type->kind == TypeKind::String) {
      layout.keepsCorruptRecords = true;
      continue;
    }
    const size_t cell = layout.width++;
    if (!isWanted[column]) continue;
    places[column] = layout.wanted.size();
    const bool isText = field.type->storage == Storage::View;
    layout.wanted.push_back(
        {field, cell, isText ? std::make_unique<StringDictionary>(field.type, settings) : nullptr});
  }
  for (const uint32_t column : columns) layout.outputs.push_back(places[column]);
  return layout;
}

/// The rows of a piece that make one batch.
struct RowRange {
  const Piece& piece;
  size_t first;
  size_t count;
};

ColumnPtr corruptRecords(const RowRange& rows, Rows malformed) {
  Vector<StringView> views(rows.count, StringView{});
  Bitmap validity = filledBitmap(rows.count, false);
  auto heap = std::make_shared<StringHeap>();
  for (const uint32_t row : malformed) {
    views[row] = heap->add(rows.piece.records.recordAt(rows.first + row));
    setBit(validity.data(), row);
  }
  return makeFlat(atomicType(TypeKind::String), std::move(views),
                  shareValidity(std::move(validity)), std::move(heap));
}

Selection allRowsBut(size_t count, Rows dropped) {
  Vector<int8_t> kept(count, 1);
  for (const uint32_t row : dropped) kept[row] = 0;
  return Selection(positionsOfSet(kept));
}

class Scan : public Source {
 public:
  Scan(Query& query, Shape outputShape, std::vector<std::string> paths, Options options,
       Layout layout)
      : Source(std::move(outputShape)),
        query_(query),
        settings_(query.settings),
        options_(std::move(options)),
        layout_(std::move(layout)),
        reader_(query, std::move(paths), options_, std::max<size_t>(1, layout_.width)) {}

  Morsel next() override {
    RecordReader::Task task = reader_.next();
    if (!task) return {};
    return [this, task = std::move(task)](int worker, Emit emit) { emitPiece(task(worker), emit); };
  }

 private:
  using Decoders = std::vector<ColumnDecoder>;

  /// In batches of equal size, so that none is tiny.
  void emitPiece(const Piece& piece, Emit emit) const {
    for (size_t first = piece.firstRow; first < piece.records.rows;) {
      const size_t left = piece.records.rows - first;
      const size_t batches = (left + settings_.batchRows - 1) / settings_.batchRows;
      const RowRange rows{piece, first, (left + batches - 1) / batches};
      if (emitBatch(rows, emit) == Flow::Stop) return;
      first += rows.count;
    }
  }

  Flow emitBatch(const RowRange& rows, Emit emit) const {
    StringHeap unescaped;
    Decoders decoders = decode(rows, unescaped);
    const Vector<uint32_t> malformed = findMalformed(rows, decoders);
    std::vector<ColumnPtr> parsed;
    parsed.reserve(decoders.size());
    for (ColumnDecoder& decoder : decoders) parsed.push_back(decoder.finish());
    Batch batch{static_cast<uint32_t>(rows.count)};
    for (const std::optional<size_t> place : layout_.outputs) {
      batch.columns.push_back(place ? parsed[*place] : corruptRecords(rows, malformed));
    }
    parsed.clear();

    if (malformed.empty()) return emit(std::move(batch));
    if (options_.mode == Mode::Permissive) {
      if (!layout_.keepsCorruptRecords) {
        query_.note(rows.piece.path, malformed.size(),
                    [&] { return describeRecord(rows, malformed[0], decoders); });
      }
      return emit(std::move(batch));
    }
    if (options_.mode == Mode::DropMalformed)
      return emit(select(batch, allRowsBut(rows.count, malformed)));
    // The rows before the fault may be all that a LIMIT wants.
    if (emit(select(batch, Selection(countFrom(0, malformed[0])))) == Flow::Stop) return Flow::Stop;
    fail("MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION",
         describeRecord(rows, malformed[0], decoders) +
             " Parse Mode: FAILFAST. To read what is malformed as null, set the option 'mode' to "
             "'PERMISSIVE'.");
  }

  Decoders decode(const RowRange& rows, StringHeap& unescaped) const {
    Decoders decoders;
    decoders.reserve(layout_.wanted.size());
    for (const Wanted& wanted : layout_.wanted) {
      decoders.emplace_back(wanted.field.type, rows.count, settings_, wanted.dictionary.get());
    }
    Cells cells;
    for (size_t done = 0; done < rows.count; done += kTileRows) {
      for (size_t place = 0; place < decoders.size(); ++place) {
        cells.load(rows.piece.records, options_, layout_.wanted[place].cell, rows.first + done,
                   std::min(kTileRows, rows.count - done), unescaped);
        decoders[place].append(cells);
      }
    }
    return decoders;
  }

  bool hasWrongFieldCount(const RowRange& rows, size_t row) const {
    return layout_.wanted.size() == layout_.width &&
           rows.piece.records.fieldsAt(rows.first + row) != layout_.width;
  }

  Vector<uint32_t> findMalformed(const RowRange& rows, const Decoders& decoders) const {
    const auto isClean = [](const ColumnDecoder& decoder) {
      return decoder.rejectedRows().empty();
    };
    const bool fieldsFit = rows.piece.records.origins.empty() && !hasWrongFieldCount(rows, 0);
    if (fieldsFit && std::ranges::all_of(decoders, isClean)) return {};
    Vector<int8_t> flags(rows.count);
    for (size_t row = 0; row < rows.count; ++row) flags[row] = hasWrongFieldCount(rows, row);
    for (const ColumnDecoder& decoder : decoders) {
      for (const uint32_t row : decoder.rejectedRows()) flags[row] = 1;
    }
    return positionsOfSet(flags);
  }

  std::string describeFault(const RowRange& rows, uint32_t row, const Decoders& decoders) const {
    const Records& records = rows.piece.records;
    if (hasWrongFieldCount(rows, row)) {
      const size_t fields = records.fieldsAt(rows.first + row);
      return "it has " + std::to_string(fields) + (fields == 1 ? " field" : " fields") +
             " where the schema has " + std::to_string(layout_.width);
    }
    const auto faulty = std::ranges::find_if(decoders, [row](const ColumnDecoder& decoder) {
      return std::ranges::binary_search(decoder.rejectedRows(), row);
    });
    const Wanted& wanted = layout_.wanted[faulty - decoders.begin()];
    Cells cells;
    StringHeap unescaped;
    cells.load(records, options_, wanted.cell, rows.first + row, 1, unescaped);
    return "the value " + quoteBriefly(cells[0]) + " in column `" + wanted.field.name +
           "` is not of the type \"" + wanted.field.type->sql() + "\"";
  }

  std::string describeRecord(const RowRange& rows, uint32_t row, const Decoders& decoders) const {
    const Piece& piece = rows.piece;
    return "The record " + quoteBriefly(piece.records.recordAt(rows.first + row)) + " on line " +
           std::to_string(piece.lineOf(rows.first + row)) + " of " + piece.path +
           " is malformed: " + describeFault(rows, row, decoders) + ".";
  }

  Query& query_;
  const Settings& settings_;
  const Options options_;
  const Layout layout_;
  RecordReader reader_;
};

}  // namespace

SourcePtr openScan(Query& query, std::vector<std::string> paths, Options options,
                   const std::vector<Field>& fields, Rows columns) {
  std::vector<const Type*> types;
  for (const uint32_t column : columns) {
    check(column < fields.size(), "a column of the CSV schema");
    types.push_back(fields[column].type);
  }
  Layout layout = layOut(fields, columns, options, query.settings);
  return std::make_unique<Scan>(query, Shape::of(std::move(types)), std::move(paths),
                                std::move(options), std::move(layout));
}

}  // namespace firesteel::csv
