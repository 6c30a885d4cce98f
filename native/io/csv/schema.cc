#include "io/csv/schema.h"

#include "io/csv/record_reader.h"
#include "io/csv/type_evidence.h"

namespace firesteel::csv {
namespace {

using Evidence = std::vector<TypeEvidence>;

std::vector<std::optional<std::string>> cellsOfFirstRow(const Piece& piece,
                                                        const Options& options) {
  if (piece.records.width > kMaxColumns) {
    failToRead(piece.path, "Line " + std::to_string(piece.lineOf(0)) + " has " +
                               std::to_string(piece.records.fieldsAt(0)) +
                               " fields, past the limit of " + std::to_string(kMaxColumns) +
                               ". Check the option 'sep'.");
  }
  std::vector<std::optional<std::string>> record(piece.records.width);
  Cells cells;
  StringHeap unescaped;
  for (size_t column = 0; column < record.size(); ++column) {
    cells.load(piece.records, options, column, 0, 1, unescaped);
    if (!cells.hasNulls && !cells[0].empty()) record[column] = cells[0];
  }
  return record;
}

void examine(const Piece& piece, const Options& options, const Query& query, Evidence& evidence) {
  const Records& records = piece.records;
  Cells cells;
  StringHeap unescaped;
  for (size_t first = piece.firstRow; first < records.rows; first += kTileRows) {
    query.checkInterrupt();
    for (size_t column = 0; column < evidence.size(); ++column) {
      if (evidence[column].isText()) continue;
      cells.load(records, options, column, first, std::min(kTileRows, records.rows - first),
                 unescaped);
      evidence[column].add(cells, query.settings);
    }
  }
}

}  // namespace

std::vector<std::optional<std::string>> readFirstRecord(Query& query,
                                                        std::vector<std::string> paths,
                                                        const Options& options) {
  RecordReader reader(query, std::move(paths), options, 0);
  while (const RecordReader::Task task = reader.next()) {
    query.checkInterrupt();
    const Piece piece = task(0);
    if (piece.records.rows > 0) return cellsOfFirstRow(piece, options);
  }
  return {};
}

std::vector<std::string> inferTypes(Query& query, std::vector<std::string> paths,
                                    const Options& options, size_t width) {
  RecordReader reader(query, std::move(paths), options, width);
  // Guarded by the query's lock. Each task works on a copy, and so skips what others found is text.
  Evidence known(width);
  const auto snapshot = [&] {
    const Query::Lock lock = query.lock();
    return known;
  };
  query.runTasks([&](uint64_t) -> Query::Task {
    Evidence evidence = snapshot();
    if (std::ranges::all_of(evidence, &TypeEvidence::isText)) return {};
    RecordReader::Task task = reader.next();
    if (!task) return {};
    return [&, task = std::move(task), evidence = std::move(evidence)](int worker) mutable {
      examine(task(worker), options, query, evidence);
      const Query::Lock lock = query.lock();
      for (size_t column = 0; column < width; ++column) known[column].merge(evidence[column]);
    };
  });
  std::vector<std::string> types;
  types.reserve(width);
  for (const TypeEvidence& evidence : known) types.push_back(evidence.type());
  return types;
}

}  // namespace firesteel::csv
