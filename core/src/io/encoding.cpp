#include <algorithm>
#include <array>

#include "io/text.h"

namespace circlet {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::size_t width = 1;
  bool bigEndian = false;
};

char32_t codeUnit(std::string_view bytes, std::size_t index, Encoding encoding) noexcept {
  char32_t unit = 0;
  for (std::size_t k = 0; k < encoding.width; ++k) {
    const std::size_t byte = encoding.bigEndian ? k : encoding.width - 1 - k;
    unit = unit << 8 | static_cast<unsigned char>(bytes[index * encoding.width + byte]);
  }
  return unit;
}

/// Wide text starts with a byte-order mark, or is nearly all ASCII. It has no zero unit; binary files do.
bool fitsEncoding(std::string_view bytes, Encoding encoding) noexcept {
  const std::size_t units = std::min<std::size_t>(bytes.size() / encoding.width, 128);
  if (units == 0) return false;
  if (codeUnit(bytes, 0, encoding) == 0xFEFF) return true;
  std::size_t ascii = 0;
  for (std::size_t index = 0; index < units; ++index) {
    const char32_t unit = codeUnit(bytes, index, encoding);
    if (unit < '\t') return false;
    if (unit < 0x80) ++ascii;
  }
  return 2 * ascii > units;
}

Encoding detectEncoding(std::string_view bytes) noexcept {
  constexpr std::array<Encoding, 4> kWide = {{{4, false}, {4, true}, {2, false}, {2, true}}};
  for (const Encoding encoding : kWide) {
    if (fitsEncoding(bytes, encoding)) return encoding;
  }
  return {};
}

/// Spreadsheets and word processors put these for a space or a minus sign.
char asciiFor(char32_t code) noexcept {
  if (code < 0x80) return static_cast<char>(code);
  if (code >= 0xFF01 && code <= 0xFF5E) return static_cast<char>(code - 0xFEE0);  // Full-width forms.
  if (code == 0xA0 || code == 0xFEFF || code == 0x202F || code == 0x3000 ||
      (code >= 0x2000 && code <= 0x200B)) {
    return ' ';
  }
  return code == 0x2212 || code == 0x2013 ? '-' : '?';
}

/// Takes one character off the front: a UTF-8 sequence of up to three bytes, or else one Latin-1 byte.
char32_t takeCharacter(std::string_view& bytes) noexcept {
  const char32_t lead = static_cast<unsigned char>(bytes[0]);
  const std::size_t size = lead >> 5 == 0b110 ? 2 : (lead >> 4 == 0b1110 ? 3 : 1);
  char32_t code = lead & (0x7FU >> size);
  std::size_t taken = 1;
  for (; taken < std::min(size, bytes.size()) && (bytes[taken] & 0xC0) == 0x80; ++taken) {
    code = code << 6 | static_cast<char32_t>(bytes[taken] & 0x3F);
  }
  const bool sequence = size > 1 && taken == size && code >= 0x80;
  bytes.remove_prefix(sequence ? size : 1);
  return sequence ? code : lead;
}

bool isPlainText(std::string_view bytes) noexcept {
  // No early exit, so that the loop is vectorised.
  unsigned char odd = 0;
  for (std::size_t i = 0; i + 1 < bytes.size(); ++i) {
    const auto loneReturn =
        static_cast<unsigned>(bytes[i] == '\r') & static_cast<unsigned>(bytes[i + 1] != '\n');
    odd |= static_cast<unsigned char>(static_cast<unsigned char>(bytes[i]) >> 7U | loneReturn);
  }
  return odd == 0 && (bytes.empty() || static_cast<unsigned char>(bytes.back()) < 0x80);
}

/// A run of returns before a line feed is one line end; any other return is one by itself.
void mendLineEnds(std::string& text) noexcept {
  bool beforeFeed = false;
  for (std::size_t i = text.size(); i-- > 0;) {
    if (text[i] != '\r') {
      beforeFeed = text[i] == '\n';
    } else if (!beforeFeed) {
      text[i] = '\n';
    }
  }
}

void convert(std::string_view bytes, Encoding encoding, std::string& text) {
  text.clear();
  text.reserve(bytes.size() / encoding.width);
  if (encoding.width == 1) {
    while (!bytes.empty()) text += asciiFor(takeCharacter(bytes));
  } else {
    for (std::size_t i = 0; i < bytes.size() / encoding.width; ++i)
      text += asciiFor(codeUnit(bytes, i, encoding));
  }
  mendLineEnds(text);
}

void appendUtf8(char32_t code, std::string& text) {
  constexpr std::array<char32_t, 4> kLeads = {0, 0xC0, 0xE0, 0xF0};
  const int more = code < 0x80 ? 0 : (code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3));
  text += static_cast<char>(kLeads[more] | code >> 6 * more);
  for (int k = more - 1; k >= 0; --k) text += static_cast<char>(0x80 | (code >> 6 * k & 0x3F));
}

void convertToUtf8(std::string_view bytes, Encoding encoding, std::string& text) {
  const std::size_t units = bytes.size() / encoding.width;
  for (std::size_t i = 0; i < units; ++i) {
    char32_t code = codeUnit(bytes, i, encoding);
    const char32_t next = i + 1 < units ? codeUnit(bytes, i + 1, encoding) : 0;
    if (code >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10) {
      code = 0x10000 + ((code & 0x3FF) << 10 | (next & 0x3FF));
      ++i;
    }
    if (code != 0xFEFF || i > 0) appendUtf8(std::min<char32_t>(code, 0x10FFFF), text);
  }
}

/// DOS ends a file with Ctrl-Z, and some writers with a zero.
std::string_view withoutEndMark(std::string_view text) noexcept {
  return text.substr(0, text.find_last_not_of("\0\x1A"sv) + 1);
}

}  // namespace

bool isWideText(std::string_view bytes) noexcept { return detectEncoding(bytes).width > 1; }

std::string_view decodeText(std::string_view bytes, std::string& storage) {
  const Encoding encoding = detectEncoding(bytes);
  if (encoding.width == 1 && isPlainText(bytes)) return withoutEndMark(bytes);
  convert(bytes, encoding, storage);
  return withoutEndMark(storage);
}

std::string_view narrowText(std::string_view bytes, std::string& storage) {
  const Encoding encoding = detectEncoding(bytes);
  const auto isControl = [](char c) { return static_cast<unsigned char>(c) < '\t'; };
  if (encoding.width == 1 && isPlainText(bytes) && std::none_of(bytes.begin(), bytes.end(), isControl))
    return withoutEndMark(bytes);
  storage = encoding.width == 1 ? bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0) : "";
  if (encoding.width > 1) convertToUtf8(bytes, encoding, storage);
  mendLineEnds(storage);
  storage.resize(withoutEndMark(storage).size());
  // Near the start of a file, where they may come to lie, they would have it taken for a binary one.
  std::replace_if(storage.begin(), storage.end(), isControl, '_');
  return storage;
}

}  // namespace circlet
