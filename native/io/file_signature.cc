#include "io/file_signature.h"

#include <algorithm>

#include "io/input_file.h"

namespace firesteel {
namespace {

using namespace std::string_view_literals;

struct Signature {
  size_t offset;
  std::string_view bytes;
  const char* reason;
};

constexpr const char* kUtf16 =
    "It is encoded as UTF-16, and only UTF-8 is supported. Save it as UTF-8, or convert it with "
    "`iconv -f UTF-16 -t UTF-8`.";
constexpr const char* kUtf32 =
    "It is encoded as UTF-32, and only UTF-8 is supported. Save it as UTF-8, or convert it with "
    "`iconv -f UTF-32 -t UTF-8`.";
constexpr const char* kTar = "It is a tar archive. Extract its files with `tar -xf`.";

constexpr Signature kSignatures[] = {
    {0, "\xff\xfe\0\0"sv, kUtf32},
    {0, "\0\0\xfe\xff"sv, kUtf32},
    {0, "\xff\xfe", kUtf16},
    {0, "\xfe\xff", kUtf16},
    {0, "\x1f\x8b", "It is compressed with gzip twice. Decompress it once with `gunzip`."},
    {0, "\x28\xb5\x2f\xfd",
     "It is compressed with zstd, and only gzip is supported. Decompress it with `unzstd`."},
    {0, "\xfd\x37zXZ",
     "It is compressed with xz, and only gzip is supported. Decompress it with `unxz`."},
    {0, "\x04\x22\x4d\x18",
     "It is compressed with LZ4, and only gzip is supported. Decompress it with `unlz4`."},
    {0, "PK\x03\x04",
     "It is a zip archive or an Excel workbook. Extract it, or save the sheet as CSV."},
    {0, "\xd0\xcf\x11\xe0", "It is an Excel workbook. Save the sheet as CSV."},
    {0, "7z\xbc\xaf", "It is a 7-Zip archive. Extract its files with `7z x`."},
    {0, "PAR1\x15", "It is a Parquet file, not text. Export it as CSV."},
    {257, "ustar\0"sv, kTar},
    {257, "ustar  \0"sv, kTar},
};

bool holdsAt(std::string_view head, size_t offset, std::string_view bytes) {
  return offset <= head.size() && head.substr(offset).starts_with(bytes);
}

bool isBzip2(std::string_view head) {
  return head.starts_with("BZh") && (holdsAt(head, 4, "1AY&SY") || holdsAt(head, 4, "\x17rE8P"));
}

/// In UTF-16 and UTF-32, each separator, digit and Latin letter comes with a NUL.
bool isRichInNuls(std::string_view head) {
  const auto nuls = static_cast<size_t>(std::ranges::count(head, '\0'));
  return nuls >= 2 && 8 * nuls > head.size();
}

}  // namespace

bool isGzip(std::string_view head) {
  return head.starts_with("\x1f\x8b");
}

void requireText(const std::string& path, std::string_view head) {
  for (const Signature& signature : kSignatures) {
    if (holdsAt(head, signature.offset, signature.bytes)) failToRead(path, signature.reason);
  }
  if (isBzip2(head)) {
    failToRead(
        path,
        "It is compressed with bzip2, and only gzip is supported. Decompress it with `bunzip2`.");
  }
  if (isRichInNuls(head)) {
    failToRead(
        path,
        "It is full of NUL bytes, so it is UTF-16 with no byte-order mark, or not text. Save "
        "it as UTF-8, or convert it with `iconv -f UTF-16LE -t UTF-8`.");
  }
}

size_t byteOrderMarkBytes(std::string_view head) {
  constexpr std::string_view kMark = "\xef\xbb\xbf";
  return head.starts_with(kMark) ? kMark.size() : 0;
}

}  // namespace firesteel
