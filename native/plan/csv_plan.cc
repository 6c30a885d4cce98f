#include "plan/csv_plan.h"

#include "io/csv/scan.h"
#include "io/csv/schema.h"
#include "text/quote.h"

namespace firesteel {
namespace {

[[noreturn]] void failOption(const std::string& name, const std::string& value, const char* rule) {
  fail("INVALID_PARAMETER_VALUE",
       "The CSV option '" + name + "' is " + quoteBriefly(value) + ", but " + rule + ".");
}

/// Spark takes both the empty string and NUL for none.
std::optional<char> readCharacter(const Spec& options, const std::string& name) {
  const std::string& text = options[name].text();
  if (text.size() > 1 || text == "\n" || text == "\r") {
    failOption(name, text, "it must be one ASCII character other than a line end, or empty");
  }
  if (text.empty() || text[0] == '\0') return std::nullopt;
  return text[0];
}

csv::Options readOptions(const Spec& spec) {
  csv::Options options;
  options.header = spec["header"].flag();
  options.separator = spec["sep"].text();
  options.quote = readCharacter(spec, "quote");
  options.escape = readCharacter(spec, "escape");
  options.detectDoubledQuotes =
      spec.has("detectDoubledQuotes") && spec["detectDoubledQuotes"].flag();
  options.comment = readCharacter(spec, "comment");
  options.nullValue = spec["nullValue"].text();
  options.mode = spec["mode"].oneOf<csv::Mode>({{"PERMISSIVE", csv::Mode::Permissive},
                                                {"DROPMALFORMED", csv::Mode::DropMalformed},
                                                {"FAILFAST", csv::Mode::FailFast}});
  if (spec.has("multiLine")) options.multiLine = spec["multiLine"].flag();
  if (spec.has("columnNameOfCorruptRecord")) {
    options.corruptRecordColumn = spec["columnNameOfCorruptRecord"].text();
  }
  const auto isReserved = [&](char byte) {
    return byte == '\n' || byte == '\r' || byte == options.quote;
  };
  if (options.separator.empty() || std::ranges::any_of(options.separator, isReserved)) {
    failOption("sep", options.separator, "it must not be empty, nor hold a line end or the quote");
  }
  return options;
}

std::vector<std::string> readPaths(const Spec& node) {
  std::vector<std::string> paths;
  for (const Spec& file : node["files"].list()) paths.push_back(file.text());
  return paths;
}

template <class Text>
ColumnPtr stringColumn(const std::vector<Text>& texts) {
  Vector<StringView> views(texts.size(), StringView{});
  Bitmap validity;
  auto heap = std::make_shared<StringHeap>();
  for (size_t row = 0; row < texts.size(); ++row) {
    if (const std::optional<std::string_view> text = texts[row]) {
      views[row] = heap->add(*text);
    } else {
      markNull(validity, texts.size(), row);
    }
  }
  return makeFlat(atomicType(TypeKind::String), std::move(views),
                  shareValidity(std::move(validity)), std::move(heap));
}

}  // namespace

SourcePtr openCsvScan(Query& query, const Spec& node) {
  std::vector<csv::Field> fields;
  for (const Spec& field : node["fields"].list()) {
    fields.push_back({field["name"].text(), field["type"].type()});
  }
  return csv::openScan(query, readPaths(node), readOptions(node["options"]), fields,
                       node["columns"].positions());
}

SourcePtr openCsvSchema(Query& query, const Spec& node) {
  const csv::Options options = readOptions(node["options"]);
  const std::vector<std::string> paths = readPaths(node);
  const auto names = csv::readFirstRecord(query, paths, options);
  const std::vector<std::string> types = node["infer"].flag()
                                             ? csv::inferTypes(query, paths, options, names.size())
                                             : std::vector<std::string>(names.size(), "string");
  Batch batch{static_cast<uint32_t>(names.size()), {stringColumn(names), stringColumn(types)}};
  const Type* string = atomicType(TypeKind::String);
  return numberedMorsels(Shape::of({string, string}), 1,
                         [&query, batch = std::move(batch)](size_t, int, Emit emit) {
                           emitSliced(query, batch, emit);
                         });
}

}  // namespace firesteel
