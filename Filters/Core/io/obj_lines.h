#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace subdiv {

/// The statements of an OBJ file as words, whatever its encoding, line ends, comments and continued lines.
class ObjLines
{
public:
  /// Keeps a view of `contents`.
  explicit ObjLines(std::string_view contents);
  ObjLines(const ObjLines&) = delete;
  ObjLines& operator=(const ObjLines&) = delete;

  /// Moves to the next statement; false at the end.
  bool advance();
  const std::vector<std::string_view>& words() const { return words_; }
  /// The line on which the statement starts, from 1.
  std::int64_t number() const { return first_line_; }
  double fraction_read() const { return static_cast<double>(position_) / static_cast<double>(contents_.size()); }

private:
  /// Adds the words of one line, and tells whether it ends in a backslash.
  bool read_line();
  std::size_t blank_length() const;
  bool at_end_of_words() const;
  /// Whether the statement is g, o or usemtl.
  bool gives_name() const;
  bool at_geometry() const;

  std::string decoded_;
  std::string_view contents_;
  std::vector<std::string_view> words_;
  std::size_t position_ = 0;
  std::int64_t lines_read_ = 0, first_line_ = 0;
};

} // namespace subdiv
