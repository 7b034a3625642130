// Tables of numbers, as scripts print them and spreadsheets save them.
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <initializer_list>

#include "base/size.h"
#include "circlet/io.h"
#include "io/text.h"

namespace circlet {
namespace {

using Cells = std::vector<std::string_view>;
using ColumnNames = std::initializer_list<std::string_view>;
constexpr std::string_view kTableBlanks = " \t\r\f\v";

std::string_view trimmed(std::string_view text, std::string_view letters) noexcept {
  text.remove_prefix(std::min(text.find_first_not_of(letters), text.size()));
  return text.substr(0, text.find_last_not_of(letters) + 1);
}

/// Splits outside quotes. Trailing empty cells are dropped, and so are all of them between blanks.
void splitCells(std::string_view line, std::string_view separators, Cells& cells) {
  cells.clear();
  bool inQuotes = false;
  for (std::size_t begin = 0, i = 0; i <= line.size(); ++i) {
    if (i < line.size() && line[i] == '"') inQuotes = !inQuotes;
    if (i < line.size() && (inQuotes || separators.find(line[i]) == std::string_view::npos)) continue;
    const std::string_view cell = trimmed(line.substr(begin, i - begin), " \t\r\"'");
    if (!cell.empty() || separators != kTableBlanks) cells.push_back(cell);
    begin = i + 1;
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

/// A comma is a decimal mark where something else separates the cells, or where there is one column.
void splitRow(std::string_view line, int columns, Cells& cells) {
  for (const std::string_view separator : {";", "|"}) {
    if (line.find(separator) != std::string_view::npos) return splitCells(line, separator, cells);
  }
  splitCells(line, kTableBlanks, cells);
  const auto isLoose = [](std::string_view cell) { return cell.starts_with(',') || cell.ends_with(','); };
  const bool wholeWithComma = columns == 1 && cells.size() == 1 && cells[0].ends_with(",00");
  if ((cells.size() == 1 && !wholeWithComma) || std::any_of(cells.begin(), cells.end(), isLoose)) {
    splitCells(line, ",", cells);
  }
}

/// The word that a spreadsheet shows for a failed formula, such as #N/A, #DIV/0! or #WERT!, if the text
/// starts with one. In any language it has no small letters. Letters beyond ASCII have been decoded as '?'.
std::string_view spreadsheetError(std::string_view text) noexcept {
  constexpr std::array<std::string_view, 8> kUnmarked = {"#NV",         "#SAKNAS",   "#PUUTTUU",      "#YOK",
                                                         "#NEDOSTUPN?", "#HI?NYZIK", "#GETTING_DATA", "#NIC"};
  const std::string_view word = text.substr(0, text.find_first_of(" \t\r\"',;|"));
  if (word.starts_with("Err:")) return word;
  const auto isSmall = [](char c) { return c >= 'a' && c <= 'z'; };
  if (word.size() < 3 || word[0] != '#' || std::any_of(word.begin(), word.end(), isSmall)) return {};
  const bool marked = word.ends_with('!') || word.ends_with('?') || word.find('/') != std::string_view::npos;
  return marked || std::find(kUnmarked.begin(), kUnmarked.end(), word) != kUnmarked.end() ? word : "";
}

std::string_view withoutComment(std::string_view line) noexcept {
  std::size_t mark = line.find('#');
  while (mark != std::string_view::npos && !spreadsheetError(line.substr(mark)).empty())
    mark = line.find('#', mark + 1);
  return line.substr(0, mark);
}

class TableReader {
 public:
  /// Each column has a list of names by which a header row may pick it from a wider table.
  TableReader(std::string_view text, std::initializer_list<ColumnNames> columns, const char* rowShape)
      : cursor_(text), line_(text), columns_(columns), rowShape_(rowShape) {}

  /// Moves to the next row of numbers, past titles and headers above the first.
  bool nextRow() {
    std::optional<TextCursor> blankLine;
    std::optional<TextCursor> emptyCells;
    while (cursor_.remaining() > 0) {
      const TextCursor start = cursor_;
      const std::string_view line = trimmed(cursor_.nextLine(), kTableBlanks);
      const std::string_view row = withoutComment(line);
      splitRow(row, sizeOf(columns_), cells_);
      const auto first = std::find_if(cells_.begin(), cells_.end(), [](auto cell) { return !cell.empty(); });
      if (line.empty() && !blankLine) blankLine = start;
      if (first == cells_.end() && !row.empty() && !emptyCells) emptyCells = start;
      if (first == cells_.end() && (!row.empty() || line.starts_with("##")) && valueless_++ == 0)
        firstValueless_ = start;
      if (first == cells_.end() || first->starts_with('%') || first->starts_with("//")) continue;
      line_ = start;
      if (rows_ > 0 && !firstGap_) firstGap_ = blankLine;
      if (rows_ > 0 && emptyCells) refuseGap(*emptyCells);
      if (rows_ == 0 && picked_.empty() && isTitle(*first)) {
        pickColumns();
        continue;
      }
      if (++rows_ > kMaxTriangles)
        fail("there are more rows than a mesh may have triangles", ErrorCode::TooLarge);
      checkErrors();
      checkWidth();
      return true;
    }
    if (rows_ == 0) line_.fail(std::string("the file has no row of numbers; each should be ") + rowShape_);
    return false;
  }

  /// A spreadsheet saves an empty cell of a single column as a blank line, and so do people who want space.
  void checkRows(int triangles) const {
    if (rows_ < triangles && firstGap_) refuseGap(*firstGap_);
    if (firstValueless_ && rows_ + valueless_ == triangles) {
      firstValueless_->fail(
          std::string("the row has no values, which leaves the table short; each row should be ") +
          rowShape_);
    }
  }

  [[nodiscard]] double value(int column) const {
    const std::string_view cell = cells_[picked_.empty() ? column : picked_[column]];
    const std::optional<double> number = parseNumber(cell);
    if (!number) fail("expected a number, but found " + quoted(cell) + "; each row should be " + rowShape_);
    return *number;
  }

  /// `what` is the subject of the message.
  [[nodiscard]] int index(int column, const char* what) const {
    const double number = value(column);
    if (!(number >= 0 && number <= 2e9) || number != std::floor(number))
      fail(std::string(what) + " must be a whole number from 0 to 2000000000");
    return static_cast<int>(number);
  }

  [[noreturn]] void fail(const std::string& cause, ErrorCode code = ErrorCode::MalformedFile) const {
    line_.fail(cause, code);
  }

 private:
  [[noreturn]] void refuseGap(const TextCursor& line) const {
    line.fail(std::string("the row is empty, and values follow it; each row should be ") + rowShape_);
  }

  void checkErrors() const {
    for (int column = 0; column < sizeOf(cells_); ++column) {
      const bool isRead =
          picked_.empty() || std::find(picked_.begin(), picked_.end(), column) != picked_.end();
      const std::string_view error = spreadsheetError(cells_[column]);
      if (isRead && !error.empty())
        fail("the spreadsheet error " + quoted(error) + " stands in place of a number; mend its formula");
    }
  }

  void pickColumns() {
    for (const ColumnNames& names : columns_) {
      const auto found = std::find_if(cells_.begin(), cells_.end(), [&](std::string_view cell) {
        return std::any_of(names.begin(), names.end(), [&](auto name) { return isWord(cell, name); });
      });
      if (found != cells_.end()) picked_.push_back(static_cast<int>(found - cells_.begin()));
    }
    // A title such as "patch numbers" is no header: the next row must be as wide.
    TextCursor ahead = cursor_;
    Cells next;
    ahead.skipEmptyLines();
    splitRow(ahead.nextLine(), sizeOf(columns_), next);
    width_ = cells_.size();
    if (picked_.size() != columns_.size() || (next.size() != width_ && width_ != columns_.size()))
      picked_.clear();
  }

  /// A row that is as wide as the data and ends in a number is a damaged row of it.
  [[nodiscard]] bool isTitle(std::string_view firstCell) const {
    return !parseNumber(firstCell) && spreadsheetError(firstCell).empty() &&
           !(cells_.size() == columns_.size() && parseNumber(cells_.back()));
  }

  void checkWidth() const {
    const std::size_t wanted = picked_.empty() ? columns_.size() : width_;
    if (cells_.size() == wanted) return;
    fail("the row has " + std::to_string(cells_.size()) + (cells_.size() == 1 ? " column" : " columns") +
         "; each should be " + (picked_.empty() ? rowShape_ : "as wide as the header") +
         (cells_.size() > wanted ? ". With decimal commas, separate the columns by semicolons" : ""));
  }

  TextCursor cursor_;
  TextCursor line_;
  std::vector<ColumnNames> columns_;
  const char* rowShape_;
  Cells cells_;
  std::vector<int> picked_;
  std::size_t width_ = 0;
  int rows_ = 0;
  std::optional<TextCursor> firstGap_;
  /// Rows of empty cells at either end, and the #### of a number that is too wide for its column.
  int valueless_ = 0;
  std::optional<TextCursor> firstValueless_;
};

/// From this column and the next.
Complex pointInSquare(const TableReader& table, int column, const char* whose) {
  const Complex uv{table.value(column), table.value(column + 1)};
  if (!(uv.re >= 0 && uv.re <= 1 && uv.im >= 0 && uv.im <= 1))
    table.fail(std::string(whose) + " u and v must be from 0 to 1", ErrorCode::InvalidOption);
  return uv;
}

}  // namespace

std::vector<Complex> readMuTable(std::string_view bytes) { return readMuTable(bytes, 0); }

std::vector<int> readPartitionTable(std::string_view bytes) { return readPartitionTable(bytes, 0); }

std::vector<Complex> readMuTable(std::string_view bytes, int triangles) {
  const ColumnNames real = {"re", "real", "mu_re", "re_mu", "re(mu)"};
  const ColumnNames imaginary = {"im", "imag", "imaginary", "mu_im", "im_mu", "im(mu)"};
  std::string storage;
  TableReader table(decodeText(bytes, storage), {real, imaginary}, "\"re im\", the two parts of μ");
  std::vector<Complex> values;
  while (table.nextRow()) {
    const Complex mu{table.value(0), table.value(1)};
    if (!(norm(mu) < 1)) {
      const std::string triangle = "μ of triangle " + std::to_string(values.size());
      table.fail(
          triangle + (isFinite(mu) ? " has modulus " + std::to_string(abs(mu)) + ", but |μ| must be below 1"
                                   : " is NaN or infinite"),
          ErrorCode::InvalidMu);
    }
    values.push_back(mu);
  }
  table.checkRows(triangles);
  return values;
}

std::vector<int> readPartitionTable(std::string_view bytes, int triangles) {
  const ColumnNames names = {"patch", "partition", "label"};
  std::string storage;
  TableReader table(decodeText(bytes, storage), {names}, "one patch number");
  std::vector<int> patches;
  while (table.nextRow()) patches.push_back(table.index(0, "a patch number"));
  table.checkRows(triangles);
  return patches;
}

std::vector<std::array<int, 2>> readSeamTable(std::string_view bytes) {
  const ColumnNames from = {"from", "a", "v1"};
  const ColumnNames to = {"to", "b", "v2"};
  std::string storage;
  TableReader table(decodeText(bytes, storage), {from, to}, "\"from to\", two vertex numbers");
  std::vector<std::array<int, 2>> pairs;
  while (table.nextRow())
    pairs.push_back({table.index(0, "a vertex number"), table.index(1, "a vertex number")});
  return pairs;
}

std::vector<Pin> readPinTable(std::string_view bytes) {
  const ColumnNames vertex = {"vertex", "index", "id"};
  const ColumnNames u = {"u"};
  const ColumnNames v = {"v"};
  std::string storage;
  TableReader table(decodeText(bytes, storage), {vertex, u, v}, "\"vertex u v\"");
  std::vector<Pin> pins;
  while (table.nextRow())
    pins.push_back({table.index(0, "a vertex number"), pointInSquare(table, 1, "a pin's")});
  return pins;
}

std::vector<Complex> readOutlineTable(std::string_view bytes) {
  const ColumnNames u = {"u", "x"};
  const ColumnNames v = {"v", "y"};
  std::string storage;
  TableReader table(decodeText(bytes, storage), {u, v}, "\"u v\", a point of the outline");
  std::vector<Complex> points;
  while (table.nextRow()) points.push_back(pointInSquare(table, 0, "an outline's"));
  return points;
}

std::vector<int> readTriangleTable(std::string_view bytes) {
  const ColumnNames names = {"triangle", "face"};
  std::string storage;
  TableReader table(decodeText(bytes, storage), {names}, "one triangle number");
  std::vector<int> triangles;
  while (table.nextRow()) triangles.push_back(table.index(0, "a triangle number"));
  return triangles;
}

}  // namespace circlet
